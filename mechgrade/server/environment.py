"""Reads the `MECHGRADE_*` environment variables. Nothing here writes to disk except `create_secret_key`."""

import os
import secrets
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured


def text(name: str, default: str = "") -> str:
    return os.environ.get(f"MECHGRADE_{name}", "").strip() or default


def number(name: str, default: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal():
        raise ImproperlyConfigured(f"MECHGRADE_{name} must be a whole number, not {value!r}.")
    return int(value)


def switch(name: str) -> bool:
    value = text(name, "off").lower()
    if value not in ("on", "off", "1", "0"):
        raise ImproperlyConfigured(f"MECHGRADE_{name} must be on or off, not {value!r}.")
    return value in ("on", "1")


def data_folder() -> Path:
    """`data/` in a checkout, and `~/.mechgrade` for an installed package."""
    root = Path(__file__).resolve().parents[2]
    default = root / "data" if (root / "run.py").exists() else Path.home() / ".mechgrade"
    return Path(text("DATA", str(default))).expanduser().resolve()


def secret_key() -> str:
    """Empty until there is one, which Django minds only when something is signed."""
    file = data_folder() / "secret-key"
    return text("SECRET_KEY") or (file.read_text().strip() if file.exists() else "")


def create_secret_key() -> str:
    """Makes the data folder and the key, unless they exist."""
    folder = data_folder()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not secret_key():
        with tempfile.NamedTemporaryFile("w", dir=folder, delete=False) as file:
            file.write(secrets.token_urlsafe(50))
        Path(file.name).replace(folder / "secret-key")
    return secret_key()


def database() -> dict[str, Any]:
    url = urlsplit(text("DATABASE_URL"))
    if not text("DATABASE_URL"):
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": data_folder() / "mechgrade.sqlite3",
            "CONN_MAX_AGE": None,
            # Writers queue for the lock from the start of a transaction, so none fails half-way.
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 60,
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            },
        }
    if url.scheme not in ("postgres", "postgresql"):
        raise ImproperlyConfigured(
            "MECHGRADE_DATABASE_URL must look like postgresql://user:password@host/name."
        )
    return {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": unquote(url.path.lstrip("/")),
        "USER": unquote(url.username or ""),
        "PASSWORD": unquote(url.password or ""),
        "HOST": unquote(url.hostname or ""),
        "PORT": url.port or "",
        "CONN_MAX_AGE": 600,
        "CONN_HEALTH_CHECKS": True,
        "OPTIONS": {"connect_timeout": 5, **dict(parse_qsl(url.query))},
    }
