"""The platforms that this site trusts."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assignments.models.base import JSONTextField
from mechgrade.web.lti.addresses import origin


class Platform(models.Model):
    """One Moodle, or another system that speaks LTI 1.3. Only an administrator makes or changes one."""

    name = models.CharField(_("Platform’s name"), max_length=100)
    issuer = models.CharField(_("Platform ID"), max_length=255, unique=True)
    auth_url = models.CharField(_("Authentication request URL"), max_length=500)
    token_url = models.CharField(_("Access token URL"), max_length=500)
    keys_url = models.CharField(_("Public keyset URL"), max_length=500)
    # Separated by spaces.
    other_servers = models.CharField(_("Its other servers"), max_length=1000, blank=True)
    # Its public keys, as last fetched.
    keys = JSONTextField(default=list, blank=True)
    keys_fetched_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def origins(self) -> set[str]:
        """The only servers that we call for it, and that may frame its launches."""
        named = [self.issuer, self.auth_url, self.token_url, self.keys_url, *self.other_servers.split()]
        return set(filter(None, map(origin, named)))

    @property
    def is_approved(self) -> bool:
        return self.registrations.filter(is_approved=True).exists()


class Registration(models.Model):
    """One entry for our tool on a platform. A launch from an unknown one leaves it here, unapproved."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="registrations")
    client_id = models.CharField(max_length=255)
    deployment_id = models.CharField(max_length=255)
    is_approved = models.BooleanField(default=False)
    # The title of the platform's course that it first came from.
    seen_in = models.CharField(max_length=200, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["platform", "client_id", "deployment_id"], name="one_registration"
            )
        ]

    def __str__(self) -> str:
        return f"{self.client_id} / {self.deployment_id}"


class Invitation(models.Model):
    """An administrator's approval, given in advance, for one platform to register itself once."""

    issuer = models.CharField(max_length=255)
    digest = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.issuer


class SigningKey(models.Model):
    """Our private key, encrypted with the site's secret key, which no backup holds."""

    # Tells which secret key opens it.
    secret_digest = models.CharField(max_length=64, unique=True)
    encrypted = models.TextField()

    def __str__(self) -> str:
        return f"key {self.pk}"


class Launch(models.Model):
    """A verified launch, kept for an hour. Its row uses the nonce up, and its ticket stands in for a cookie."""

    nonce = models.CharField(max_length=64, unique=True)
    ticket_digest = models.CharField(max_length=64, unique=True)
    registration = models.ForeignKey(Registration, models.CASCADE, related_name="+")
    # The claims that we use. Empty once the launch has ended.
    claims = JSONTextField(null=True, blank=True)
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"launch {self.pk}"
