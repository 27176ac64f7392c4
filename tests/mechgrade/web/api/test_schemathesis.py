"""schemathesis, with all its checks, against a live server on loopback."""

import subprocess
import sys
from datetime import timedelta

import pytest

from assignments.services.tokens import issue_token
from mechgrade.web.api import operations
from tests import factories
from tests.selection import sampled

# Whose token, and how many random examples for each operation.
RUNS = [("student", 5), ("student", 20), ("instructor", 20)]


def with_real_ids(ids):
    """A configuration that names real records, since made-up ones would get no further than 404."""
    return "".join(
        f'[[operations]]\ninclude-path-regex = "^/api/v1/{kind}/"\nparameters = {{ "path.pk" = {record.pk} }}\n'
        for kind, record in ids.items()
    )


@pytest.mark.parametrize("run", sampled(RUNS, quick=RUNS[:1], name="{0[0]}-{0[1]}".format))
def test_schemathesis_finds_nothing(live_server, allocation, student, instructor, tmp_path, monkeypatch, run):
    role, examples = run
    is_long = run != RUNS[0]
    phases = "coverage,fuzzing,stateful" if is_long else "fuzzing"
    # Past the limit, every file would be refused unread.
    monkeypatch.setattr(operations, "UPLOAD_LIMIT", 10_000)
    ids = {
        "courses": allocation.assignment.course,
        "work": allocation,
        "submissions": factories.make_submission(allocation, {"W": 2.0}),
        "uploads": factories.make_upload(allocation),
    }
    # The long run also has made-up ids.
    for config in [with_real_ids(ids), *([""] if is_long else [])]:
        (tmp_path / "schemathesis.toml").write_text(config)
        token = issue_token(student if role == "student" else instructor, "Tests", timedelta(days=1))
        done = subprocess.run(
            [
                *(sys.executable, "-m", "schemathesis.cli", "run", f"{live_server.url}/api/v1/openapi.json"),
                *("--checks=all", "--seed=1", f"--max-examples={examples}", "--generation-database=none"),
                f"--phases={phases}",
                *("--suppress-health-check=too_slow", f"--header=Authorization: Bearer {token}"),
            ],
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
        )
        assert done.returncode == 0, done.stdout + done.stderr
        assert "Tested: 13" in done.stdout
