from typing import Any

from axes.utils import reset
from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError, CommandParser

from assignments.models import User
from assignments.services.tokens import revoke_tokens
from mechgrade.server.installation import new_password, require_set_up


class Command(BaseCommand):
    help = "Add an instructor, or give one a new password."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("login")
        parser.add_argument("--name", default="", help="the full name")

    def handle(self, *args: Any, login: str, name: str, **options: Any) -> None:
        require_set_up()
        user = User.objects.filter(username=login).first() or User(username=login)
        if user.pk and not user.is_instructor and user.enrolments.exists():
            raise CommandError(f"{login} is a student's login.")
        password = new_password()
        user.set_password(password)
        user.full_name, user.is_instructor = name or user.full_name or login, True
        try:
            user.full_clean()
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from error
        user.save()
        revoke_tokens(user)
        reset(username=login)
        self.stdout.write(f"Instructor login: {login}  password: {password}")
