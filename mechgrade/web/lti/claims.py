"""What a platform says of a launch or a person, checked for its shape and cut to what we use."""

from typing import Annotated, Any, Literal

from pydantic import AliasChoices, AliasPath, BaseModel, BeforeValidator, ConfigDict, Field

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
_PICKER = DEEP_LINKING + "deep_linking_settings"
_GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
_ROSTER = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
# Roles in the institution or the system have other prefixes, and say nothing of this course.
_IN_THE_COURSE = "http://purl.imsglobal.org/vocab/lis/v2/membership"
# The custom parameter that the picker leaves in an activity.
PICKED = "mechgrade_assignment"


def _line(value: object) -> str:
    words = str(value if value is not None else "").split()
    return "".join(filter(str.isprintable, " ".join(words)))[:200]


Line = Annotated[str, BeforeValidator(_line)]
Key = Annotated[str, Field(pattern=r"^[^\x00-\x1f]{1,255}$")]
Address = Annotated[
    str, BeforeValidator(lambda value: value or ""), Field(pattern=r"^[!-~]*$", max_length=2000)
]


def _at(*path: str, **options: Any) -> Any:
    return Field(validation_alias=AliasPath(*path), **options)


class Shape(BaseModel):
    """Built when it is first used, so that commands start without that work."""

    model_config = ConfigDict(defer_build=True, coerce_numbers_to_str=True)


class Person(Shape):
    """As a launch or a roster gives them."""

    sub: Key = Field(validation_alias=AliasChoices("sub", "user_id"))
    roles: list[str] = Field(validation_alias=AliasChoices(LTI + "roles", "roles"))
    name: Line = ""
    given_name: Line = ""
    family_name: Line = ""
    email: Line = ""
    id_number: Line = Field(
        "", validation_alias=AliasChoices(AliasPath(LTI + "lis", "person_sourcedid"), "lis_person_sourcedid")
    )
    status: Line = "Active"

    @property
    def full_name(self) -> str:
        """The surname first, as on a group list."""
        has_parts = self.family_name and self.given_name
        return f"{self.family_name} {self.given_name}"[:200] if has_parts else self.name

    @property
    def record_book(self) -> str:
        """The ID number, if a variant could be worked out from it."""
        return self.id_number if len(self.id_number) <= 40 and any(map(str.isdecimal, self.id_number)) else ""

    @property
    def teaches(self) -> bool:
        return self._is("Instructor") or self._is("TeachingAssistant")

    @property
    def studies(self) -> bool:
        return self._is("Learner") and not self.teaches

    def _is(self, role: str) -> bool:
        names = (role, f"{_IN_THE_COURSE}#{role}")
        return any(own in names or own.startswith(f"{_IN_THE_COURSE}/{role}#") for own in self.roles)


class Message(Person):
    """A launch: who, from which course, and either which activity or where the picker's answer goes."""

    version: Literal["1.3.0"] = _at(LTI + "version")
    kind: Literal["LtiResourceLinkRequest", "LtiDeepLinkingRequest"] = _at(LTI + "message_type")
    deployment_id: Key = _at(LTI + "deployment_id")
    context_key: Key = _at(LTI + "context", "id")
    context_title: Line = _at(LTI + "context", "title", default="")
    link_key: Key | None = _at(LTI + "resource_link", "id", default=None)
    link_title: Line = _at(LTI + "resource_link", "title", default="")
    picked: Line = _at(LTI + "custom", PICKED, default="")
    locale: Line = _at(LTI + "launch_presentation", "locale", default="")
    grade_scopes: list[str] = _at(_GRADES, "scope", default_factory=list)
    column_url: Address = _at(_GRADES, "lineitem", default="")
    columns_url: Address = _at(_GRADES, "lineitems", default="")
    roster_url: Address = _at(_ROSTER, "context_memberships_url", default="")
    return_url: Address = _at(_PICKER, "deep_link_return_url", default="")
    # The platform's own, to be given back unread.
    return_data: Any = _at(_PICKER, "data", default=None)

    @property
    def is_picking(self) -> bool:
        return self.kind == "LtiDeepLinkingRequest"

    @property
    def language(self) -> str:
        return "en" if self.locale.lower().startswith("en") else "uk"
