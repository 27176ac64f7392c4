"""What can go wrong between us and a platform. A problem is stored by its key, and worded when it is shown."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Problem(models.TextChoices):
    UNREACHABLE = "unreachable", _("The platform does not answer.")
    NOT_APPROVED = "not_approved", _("The administrator has not approved this platform, or has suspended it.")
    FOREIGN = "foreign", _("The platform named an address that is not approved for it, so it was not called.")
    REDIRECT = "redirect", _("The platform sent us on to another address, and we follow no redirect.")
    UNREADABLE = "unreadable", _("The platform’s answer cannot be read.")
    NO_TOKEN = (
        "no_token",
        _(
            "The platform does not accept our key. Paste this site’s public key into the tool’s settings there."
        ),
    )
    NO_SERVICE = "no_service", _("This service is switched off in the tool’s settings on the platform.")
    NO_COLUMN = "no_column", _("The activity has no grade column. Let it accept grades, and open it again.")
    REFUSED = "refused", _("The platform refused. The student or the activity may have been removed there.")
    FAILED = "failed", _("The platform failed. Moodle does so when the grade is locked in its gradebook.")
    TOO_EARLY = "too_early", _("The platform holds a grade with a later time. Check both servers’ clocks.")
    OVERRIDDEN = "overridden", _("The platform shows another grade. A teacher may have overridden it there.")


class PlatformError(Exception):
    """`detail` is in no language: a status, an address or a number."""

    def __init__(self, problem: Problem, detail: str = "") -> None:
        self.problem, self.detail = problem, "".join(filter(str.isprintable, detail))[:200]
        super().__init__(f"{problem.value} {self.detail}")

    @property
    def words(self) -> str:
        return f"{self.problem.label} ({self.detail})" if self.detail else str(self.problem.label)
