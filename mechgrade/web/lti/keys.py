"""Our key pair, and the one-time secrets that we hand out. The libraries load only when they are used."""

import hashlib
import time
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from django.utils.crypto import salted_hmac

from mechgrade.web.lti.models import SigningKey

if TYPE_CHECKING:
    from cryptography.hazmat.primitives.asymmetric.rsa import RSAPrivateKey

_MESSAGE_LIFE_SECONDS = 300
# For a platform whose clock is behind ours.
_BACKDATED_SECONDS = 60


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def public_pem() -> str:
    from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

    return _private_key().public_key().public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo).decode()


def public_jwk() -> dict[str, Any]:
    from jwt.algorithms import RSAAlgorithm

    key = RSAAlgorithm.to_jwk(_private_key().public_key(), as_dict=True)
    return {"kty": "RSA", "n": key["n"], "e": key["e"], "alg": "RS256", "use": "sig", "kid": _key_id()}


def signed(claims: dict[str, Any]) -> str:
    import jwt

    now = int(time.time())
    times = {"iat": now - _BACKDATED_SECONDS, "exp": now + _MESSAGE_LIFE_SECONDS}
    return jwt.encode(claims | times, _private_key(), "RS256", {"kid": _key_id()})


def was_replaced() -> bool:
    """Whether there is a key that this site can no longer open, as after a restore with a new secret key."""
    return SigningKey.objects.exclude(secret_digest=digest(_password())).exists()


def _key_id() -> str:
    return digest(public_pem())[:20]


def _password() -> str:
    return salted_hmac("mechgrade.web.lti.keys", "password", algorithm="sha256").hexdigest()


def _private_key() -> "RSAPrivateKey":
    # The function is called only if there is no key yet.
    defaults: dict[str, Any] = {"encrypted": _new_encrypted_key}
    stored, _ = SigningKey.objects.get_or_create(secret_digest=digest(_password()), defaults=defaults)
    return _opened(stored.encrypted, _password())


def _new_encrypted_key() -> str:
    from cryptography.hazmat.primitives import serialization
    from cryptography.hazmat.primitives.asymmetric import rsa

    encryption = serialization.BestAvailableEncryption(_password().encode())
    key = rsa.generate_private_key(public_exponent=65537, key_size=2048)
    return key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, encryption
    ).decode()


@lru_cache(maxsize=1)
def _opened(encrypted: str, password: str) -> Any:
    from cryptography.hazmat.primitives.serialization import load_pem_private_key

    return load_pem_private_key(encrypted.encode(), password.encode())
