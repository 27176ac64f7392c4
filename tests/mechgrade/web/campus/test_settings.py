import pytest
from django.core.exceptions import ImproperlyConfigured

from mechgrade.server.sign_in_providers import configured_providers

TENANT = "00000000-1111-2222-3333-444444444444"
MICROSOFT = {
    "CLIENT_ID": "id",
    "CLIENT_SECRET": "secret",
    "TENANT": TENANT,
    "DOMAINS": "Uni.example, @s.uni.example",
}


def configured(monkeypatch, **changes):
    for name, value in (MICROSOFT | changes).items():
        monkeypatch.setenv(f"MECHGRADE_MICROSOFT_{name}", value)
    return configured_providers()


def test_microsoft_is_the_tenants_own_issuer(monkeypatch):
    assert configured_providers() == {}
    [provider] = configured(monkeypatch).values()
    assert provider.issuer == f"https://login.microsoftonline.com/{TENANT}/v2.0"
    assert provider.domains == ("uni.example", "s.uni.example")


@pytest.mark.parametrize(
    ("name", "value"), [*((name, "") for name in MICROSOFT), ("TENANT", "common"), ("DOMAINS", "*")]
)
def test_a_missing_or_unsafe_setting_is_named(monkeypatch, name, value):
    with pytest.raises(ImproperlyConfigured, match=f"MECHGRADE_MICROSOFT_{name}"):
        configured(monkeypatch, **{name: value})
