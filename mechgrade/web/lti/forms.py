"""The forms of the administrator, of a course's staff and of a launch."""

from collections import Counter
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from assignments.models import Course, Enrolment
from assignments.rosters.entries import alphabetical
from mechgrade.web.lti.addresses import origin
from mechgrade.web.lti.matching import GroupList
from mechgrade.web.lti.models import Context, Member, Platform

_MOODLE_PATHS = {"auth_url": "auth.php", "token_url": "token.php", "keys_url": "certs.php"}
_NEW = "new"


def check_addresses(text: str) -> None:
    if not all(map(origin, text.split())):
        raise forms.ValidationError(_("Give a whole address that begins with https://, in Latin letters."))


def check_address(text: str) -> None:
    check_addresses(text.replace(" ", "\\"))


class InvitationForm(forms.Form):
    issuer = forms.CharField(
        label=_("The platform’s address"),
        max_length=255,
        validators=[check_address],
        help_text=_("For Moodle, that of its front page, such as https://moodle.example.org."),
    )


class PlatformForm(forms.ModelForm):
    client_id = forms.CharField(label=_("Client ID"), max_length=255)
    deployment_id = forms.CharField(label=_("Deployment ID"), max_length=255)
    field_order = ["name", "issuer", "client_id", "deployment_id"]

    class Meta:
        model = Platform
        fields = ["name", "issuer", "auth_url", "token_url", "keys_url", "other_servers"]
        help_texts = {
            "other_servers": _(
                "Only if its grades, lists or pages are on other servers. Separate them by spaces."
            )
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in _MOODLE_PATHS:
            self.fields[name].required, self.fields[name].help_text = False, _("For Moodle, leave it empty.")
        for name in ("issuer", *_MOODLE_PATHS):
            self.fields[name].validators.append(check_address)
        self.fields["other_servers"].validators.append(check_addresses)
        if self.instance.pk:
            del self.fields["client_id"], self.fields["deployment_id"]

    def clean(self) -> dict[str, Any]:
        super().clean()
        given = self.cleaned_data
        if "issuer" in given and not given.get("auth_url"):
            # Moodle calls itself by its address without the last slash.
            given["issuer"] = given["issuer"].rstrip("/")
        for name, script in _MOODLE_PATHS.items():
            if "issuer" in given and given.get(name) == "":
                given[name] = f"{given['issuer']}/mod/lti/{script}"
        return given


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Connection code"), max_length=60, widget=forms.TextInput({"autocomplete": "off"})
    )


class AssignmentForm(forms.Form):
    def __init__(self, data: QueryDict | None, course: Course, **options: Any) -> None:
        super().__init__(data, **options)
        self.assignments = course.assignments.all()
        self.fields["assignment"] = forms.ModelChoiceField(
            self.assignments, label=_("Assignment"), widget=forms.RadioSelect
        )

    def suggest(self, title: str) -> None:
        """A copied activity usually has the title of the copied assignment."""
        self.initial["assignment"] = self.assignments.filter(title=title).first()


class MatchForm(forms.Form):
    """One choice for each person who waits. A suggestion is made only where it is the only one, both ways."""

    def __init__(self, data: QueryDict | None, context: Context) -> None:
        super().__init__(data)
        group_list = GroupList(context)
        self._free = {str(x.pk): x for x in sorted(group_list.free, key=lambda x: alphabetical(str(x)))}
        choices: list[tuple[str, Any]] = [("", _("Leave waiting")), (_NEW, _("A new student"))]
        choices += [(pk, _described(enrolment)) for pk, enrolment in self._free.items()]
        waiting = sorted(context.members.filter(user=None), key=lambda x: alphabetical(str(x)))
        likes = {member: group_list.like(member) for member in waiting}
        wanted = Counter(enrolment for alike in likes.values() for enrolment in alike)
        self._members = {f"member-{member.pk}": member for member in waiting}
        for name, member in self._members.items():
            only = [x.pk for x in likes[member] if len(likes[member]) == wanted[x] == 1]
            self.fields[name] = forms.ChoiceField(
                label=str(member), choices=choices, required=False, initial=only[0] if only else ""
            )

    @property
    def rows(self) -> list[tuple[Member, forms.BoundField]]:
        return [(member, self[name]) for name, member in self._members.items()]

    @property
    def choices(self) -> dict[Member, Enrolment | None]:
        chosen = self.cleaned_data
        return {
            member: self._free.get(chosen[name]) for name, member in self._members.items() if chosen[name]
        }


def _described(enrolment: Enrolment) -> str:
    return " · ".join(map(str, filter(None, [enrolment, enrolment.student.record_book, enrolment.group])))
