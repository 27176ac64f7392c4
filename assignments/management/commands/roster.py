import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from assignments.documents import MAX_FILE_BYTES
from assignments.models import StaffMember
from assignments.rosters import read_roster
from assignments.rosters.entries import RosterEntry
from assignments.rosters.record_book import variant_for
from assignments.services.enrolling import import_roster
from assignments.text import UserError


class Command(BaseCommand):
    help = "Reads a group list, and shows each student's task and variant by record-book number."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--dry-run", action="store_true", help="write nothing; needs no database")
        parser.add_argument("--json", action="store_true", help="print a JSON list")
        parser.add_argument(
            "--course", type=int, help="import into the course with this number in its address"
        )
        parser.add_argument("--by", metavar="LOGIN", help="the course's instructor, for the audit trail")

    def handle(self, *args: Any, **options: Any) -> None:
        if not options["dry_run"] and not (options["course"] and options["by"]):
            raise CommandError("Give --dry-run, or --course and --by to import the list.", returncode=2)
        try:
            with options["file"].open("rb") as file:
                roster = read_roster(file.read(MAX_FILE_BYTES + 1))
            for problem in roster.problems:
                kind = "error" if problem.is_error else "warning"
                self.stderr.write(": ".join(filter(None, [kind, problem.source, problem.text.en])))
            self._show(roster.entries, options["json"])
            if any(problem.is_error for problem in roster.problems):
                raise CommandError("The list has errors; nothing was written.", returncode=2)
            if not options["dry_run"]:
                self._import(roster.entries, options["course"], options["by"])
        except (OSError, UserError) as error:
            raise CommandError(error, returncode=2) from error

    def _show(self, entries: list[RosterEntry], as_json: bool) -> None:
        rows = []
        for entry in entries:
            task, variant = variant_for(entry.record_book)
            rows.append(
                {"name": entry.name, "record_book": entry.record_book, "task": int(task), "variant": variant}
            )
        encoding = getattr(self.stdout, "encoding", None) or "utf-8"
        if as_json:
            # Escapes keep the names whole where the output is not UTF-8.
            self.stdout.write(json.dumps(rows, ensure_ascii=encoding.lower() != "utf-8", indent=2))
            return
        line = "{name:<40} {record_book:<14} {task:>4} {variant:>7}"
        self.stdout.write(line.format(name="Name", record_book="Record book", task="Task", variant="Variant"))
        for row in rows:
            self.stdout.write(line.format(**row).encode(encoding, "replace").decode(encoding))

    def _import(self, entries: list[RosterEntry], course: int, login: str) -> None:
        member = StaffMember.objects.filter(course=course, user__username=login, role="instructor").first()
        if member is None:
            raise CommandError(f"{login} is not an instructor of course {course}.", returncode=2)
        plan = import_roster(member.course, entries, member.user)
        for problem in plan.problems:
            self.stderr.write(f"warning: {problem.source}: {problem.text.en}")
        self.stderr.write(f"{plan.count('new')} added, {plan.count('changed')} changed.")
