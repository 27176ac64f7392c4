"""A pytest plugin that chooses tests by what they cost and need, and lets CI forbid skipping.

A test or a case marked `exhaustive` repeats, over more variants, formats or pages, what a quicker one checks,
or is slow. Any test that opens a browser (`browser`) or starts a server (`embedded`) is marked so here. It runs with
`--exhaustive`, which `.ci/run` passes, or when it is named in full (`FILE::TEST`).
"""

import pytest


def sampled(cases, quick, name=str):
    """Cases for `parametrize`, of which only those in `quick` run without `--exhaustive`.

    @pytest.mark.parametrize("seed", sampled(range(36), quick=range(6)))
    """
    cases, quick = list(cases), list(quick)
    assert quick, "at least one case must be quick"
    assert all(case in cases for case in quick), "a quick case is not among the cases"
    return [
        pytest.param(case, id=name(case), marks=() if case in quick else pytest.mark.exhaustive)
        for case in cases
    ]


def pytest_addoption(parser):
    parser.addoption("--exhaustive", action="store_true", help="also run the tests marked exhaustive")
    parser.addoption("--no-skips", action="store_true", help="fail the run if any test is skipped")


def pytest_configure(config):
    config.addinivalue_line("markers", "database: uses Django's test database")
    config.addinivalue_line("markers", "production: starts separate processes on PostgreSQL and Redis")
    config.addinivalue_line("markers", "exhaustive: runs only with --exhaustive, or when named in full")


def pytest_report_header(config):
    return None if config.getoption("exhaustive") else "a sample of the variants; --exhaustive runs them all"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        if item.get_closest_marker("django_db") or {"db", "transactional_db", "live_server"} & {
            *item.fixturenames
        }:
            item.add_marker("database")
        if "postgresql" in item.fixturenames:
            item.add_marker("production")
        if {"browser", "embedded"} & {*item.fixturenames}:
            item.add_marker("exhaustive")
    if not config.getoption("exhaustive") and not any("::" in argument for argument in config.args):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("exhaustive")])
        items[:] = [item for item in items if not item.get_closest_marker("exhaustive")]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    return _strict((yield), item.config)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return _strict((yield), collector.config)


def _strict(report, config):
    if report.skipped and config.getoption("no_skips") and not hasattr(report, "wasxfail"):
        report.outcome, report.longrepr = "failed", f"Not allowed with --no-skips. {report.longrepr[2]}"
    return report
