from mechgrade.web.lti.models.courses import Context, Link, Member, PairingCode, Score
from mechgrade.web.lti.models.platforms import Invitation, Launch, Platform, Registration, SigningKey

__all__ = [
    "Context",
    "Invitation",
    "Launch",
    "Link",
    "Member",
    "PairingCode",
    "Platform",
    "Registration",
    "Score",
    "SigningKey",
]
