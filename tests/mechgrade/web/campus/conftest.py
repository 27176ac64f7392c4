import os
import sys
from dataclasses import replace

import pytest

from mechgrade.server.sign_in_providers import Provider
from tests.processes import Process


@pytest.fixture(scope="package")
def issuer(tmp_path_factory):
    """oidc-provider-mock, as a process of its own on loopback."""
    command = [sys.executable, "-m", "oidc_provider_mock", "--port=0", "--require-nonce=true"]
    process = Process(command, dict(os.environ), tmp_path_factory.mktemp("provider") / "provider.log")
    try:
        yield process.wait_for(r"running on (http://127\.0\.0\.1:\d+)")
    finally:
        process.kill()


@pytest.fixture
def providers(issuer, settings):
    """The mock stands in for both."""
    google = Provider("google", issuer, "our-client", "our-secret", ("uni.example",))
    settings.SIGN_IN_PROVIDERS = {"google": google, "microsoft": replace(google, key="microsoft")}
    return settings.SIGN_IN_PROVIDERS
