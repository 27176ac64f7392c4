"""Settings, all from the environment; docs/administrator/deployment.md lists the variables."""

import json
from datetime import timedelta
from pathlib import Path
from urllib.parse import unquote, urlsplit

from mechgrade.server import environment as env
from mechgrade.server.sign_in_providers import configured_providers

_PACKAGE = Path(__file__).resolve().parent

DATA_FOLDER = env.data_folder()
SECRET_KEY = env.secret_key()
DEBUG = False

# The address that people type. With https, everything that TLS allows is switched on.
_site = urlsplit(env.text("URL"))
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *filter(None, [_site.hostname])]
CSRF_TRUSTED_ORIGINS = [f"{_site.scheme}://{_site.netloc}"] if _site.netloc else []
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _site.scheme == "https"
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = LANGUAGE_COOKIE_SECURE = SECURE_SSL_REDIRECT
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if SECURE_SSL_REDIRECT else 0
SECURE_REDIRECT_EXEMPT = [r"^health/$"]
CSRF_FAILURE_VIEW = "mechgrade.web.accounts.signing_in.stale_form"

INSTALLED_APPS = [
    "mechgrade",
    "mechgrade.web",
    "mechgrade.web.lti",
    "grading",
    "assignments",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "mechgrade.web.middleware.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "mechgrade.web.middleware.chosen_language",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "mechgrade.web.middleware.UserErrorPage",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "mechgrade.web.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        # A checkout has the pages at its top; the wheel has them inside the package, where APP_DIRS looks.
        "DIRS": [] if (_PACKAGE / "templates").is_dir() else [_PACKAGE.parent / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "mechgrade.web.templatetags.notices",
                "mechgrade.web.templatetags.wording",
            ],
        },
    }
]
FORM_RENDERER = "mechgrade.web.form_renderer.Renderer"

DATABASES = {"default": env.database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

STORAGES = {
    "default": {
        "BACKEND": env.text("STORAGE", "mechgrade.server.storage.DurableStorage"),
        "OPTIONS": json.loads(env.text("STORAGE_OPTIONS", "{}")),
    },
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
MEDIA_ROOT = DATA_FOLDER / "files"
STATIC_URL = "/static/"
# Static files are served from inside the packages, so there is nothing to collect.
WHITENOISE_USE_FINDERS = True
# The web form posts a field for every cell.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

AUTH_USER_MODEL = "assignments.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["username", "full_name", "record_book", "email"]},
    },
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
SIGN_IN_PROVIDERS = configured_providers()
API_ENABLED = env.switch("API")

# A whole campus may share one address, so an account is locked only at the address that guessed.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 8
AXES_COOLOFF_TIME = timedelta(minutes=10)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_LOCKOUT_TEMPLATE = "accounts/locked.html"

LANGUAGE_CODE = "uk"
LANGUAGES = [("uk", "Українська"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [_PACKAGE / "locale"]
TIME_ZONE = env.text("TIME_ZONE", "Europe/Kyiv")

# smtp://user:password@host:587 uses STARTTLS when it has a user; smtps:// uses TLS from the start.
_mail = urlsplit(env.text("MAIL_URL"))
MAIL_ENABLED = bool(_mail.hostname)
EMAIL_HOST = _mail.hostname or ""
EMAIL_HOST_USER = unquote(_mail.username or "")
EMAIL_HOST_PASSWORD = unquote(_mail.password or "")
EMAIL_USE_SSL = _mail.scheme == "smtps"
EMAIL_USE_TLS = bool(EMAIL_HOST_USER) and not EMAIL_USE_SSL
EMAIL_PORT = _mail.port or (465 if EMAIL_USE_SSL else 587 if EMAIL_USE_TLS else 25)
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = env.text("MAIL_FROM", f"mechgrade@{_site.hostname or 'localhost'}")

CELERY_BROKER_URL = env.text("BROKER_URL", "memory://localhost/")
BROKER_IS_SHARED = not CELERY_BROKER_URL.startswith("memory:")
# A job whose worker is silent for this long is given to another.
JOB_LEASE = timedelta(seconds=env.number("LEASE_SECONDS", 60))
SWEEP_SECONDS = env.number("SWEEP_SECONDS", 5)
# The function that does each kind of errand. The names are stored, so they never change.
ERRANDS = {
    "lti-grades": "mechgrade.web.lti.sending.send_due",
    "lti-roster": "mechgrade.web.lti.roster.read",
    "defence sheets": "mechgrade.web.staff.defence.print_group",
    "batch-match": "grading.jobs.batches.match",
    "batch-hand-in": "grading.jobs.batches.hand_in",
    "hand-out": "grading.jobs.batches.hand_out",
    "mail": "grading.jobs.mail.send_letters",
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        **{name: {"level": env.text("LOG_LEVEL", "INFO").upper()} for name in ("grading", "mechgrade")},
        # It warns of every request that waits for a thread, which is normal on deadline night.
        "waitress.queue": {"level": "ERROR"},
    },
}
