import re
import subprocess

from tests.visitor import Visitor

TLS = {"MECHGRADE_URL": "https://tmm.example.edu", "MECHGRADE_SECRET_KEY": "0123456789abcdef" * 4}


def test_the_deployment_check_is_clean_and_no_migration_is_missing(embedded):
    embedded.environment |= TLS
    assert "no issues" in embedded.run("check", "--deploy", "--fail-level", "WARNING").stdout
    embedded.run("makemigrations", "--check", "--dry-run")


def test_solving_needs_no_data_folder(embedded):
    assert '"W"' in embedded.run("solve", "1", "1", "--json").stdout
    assert not embedded.data.exists()


def test_output_that_is_cut_short_brings_no_traceback(embedded):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*embedded.program, "solve", "1", "1"], env=embedded.environment, **pipes) as solve:
        solve.stdout.close()
        assert solve.stderr.read() == b""


def test_a_wrong_setting_is_named(embedded):
    assert "MECHGRADE_BROKER_URL" in embedded.run("worker", check=False).stderr
    embedded.environment["MECHGRADE_DATABASE_URL"] = "mysql://localhost/tmm"
    assert embedded.run("setup", check=False).stderr.startswith("MECHGRADE_DATABASE_URL must")


def test_a_lost_password_is_replaced_but_a_student_is_not_promoted(embedded):
    embedded.seed(1)
    before = embedded.query("SELECT password FROM assignments_user WHERE username = 'instructor'")
    assert re.search(r"password: \S{17}", embedded.run("instructor", "instructor").stdout)
    assert embedded.query("SELECT password FROM assignments_user WHERE username = 'instructor'") != before
    assert "student's login" in embedded.run("instructor", "student01", check=False).stderr


def test_behind_a_tls_proxy(embedded):
    embedded.environment |= TLS | {"MECHGRADE_TRUSTED_PROXY": "127.0.0.1"}
    (seeded,) = embedded.seed(1)
    embedded.start("serve")
    visitor = Visitor(**seeded)
    assert visitor.request(embedded.address, "/").headers["Location"].startswith("https://")
    visitor.request(embedded.address, "/health/").expect(200)
    forwarded = {"Host": "tmm.example.edu", "X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.7"}
    reply = visitor.request(embedded.address, "/", headers=forwarded).expect(200)
    assert "Strict-Transport-Security" in reply.headers
    assert "Secure" in reply.headers["Set-Cookie"]
