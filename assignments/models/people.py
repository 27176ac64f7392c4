"""Accounts, and the codes that open them."""

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class User(AbstractUser):
    """`is_superuser` marks whoever runs the installation; it opens nobody else's course."""

    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]
    full_name = models.CharField(_("Full name"), max_length=200)
    # Text, because "004207" and "КВ-0047" are both record books.
    record_book = models.CharField(_("Record book"), max_length=40, blank=True, db_index=True)
    is_instructor = models.BooleanField(_("May create courses"), default=False)
    language = models.CharField(max_length=2, default="uk")
    wants_mail = models.BooleanField(default=True)
    # The email that staff gave, if its holder has typed another since; it is blank if they gave none.
    replaced_email = models.EmailField(null=True, blank=True)  # noqa: DJ001

    def __str__(self) -> str:
        return self.full_name or self.username

    @property
    def listed_email(self) -> str:
        """As staff gave it. Letters go to `email`, but only this one says who a person is."""
        return self.email if self.replaced_email is None else self.replaced_email

    def list_email(self, email: str) -> None:
        """A list that repeats the address leaves alone the one that the person chose. It does not save."""
        if email != self.listed_email:
            self.email, self.replaced_email = email, None

    def get_full_name(self) -> str:
        return str(self)

    def get_short_name(self) -> str:
        return str(self)


class ActivationCode(models.Model):
    """A one-time code that lets its holder set the account's password. Only its digest is kept."""

    user = models.ForeignKey(User, models.CASCADE, related_name="activation_codes")
    digest = models.CharField(max_length=64, unique=True)
    issued_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()
    used_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return f"code for {self.user}"


class ThrottleWindow(models.Model):
    """How often one client did one thing lately. It is in the database so that all hosts count together."""

    key = models.CharField(max_length=64, unique=True)
    count = models.PositiveIntegerField(default=0)
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
