import os
import shutil

import pytest

from tests.processes import Site


@pytest.fixture
def postgresql():
    url = os.environ.get("MECHGRADE_TEST_DATABASE_URL")
    if not url or not shutil.which("redis-server"):
        pytest.skip("the production set-up needs PostgreSQL in MECHGRADE_TEST_DATABASE_URL, and redis-server")
    return url


@pytest.fixture
def embedded(tmp_path):
    with Site(tmp_path / "embedded", SWEEP_SECONDS=1) as site:
        yield site


@pytest.fixture
def production(tmp_path, postgresql):
    with Site(tmp_path / "production", postgresql, SWEEP_SECONDS=1) as site:
        yield site


@pytest.fixture(params=["embedded", pytest.param("production", marks=pytest.mark.production)])
def site(request):
    return request.getfixturevalue(request.param)
