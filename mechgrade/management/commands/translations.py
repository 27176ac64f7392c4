from typing import Any

from django.core.management.base import BaseCommand, CommandError

from mechgrade.translating import COMPILED, compiled, merged_catalog, untranslated, unused


class Command(BaseCommand):
    help = "Compile mechgrade/translations/*.po, and list what is not translated or no longer used."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        catalog, faults = merged_catalog()
        COMPILED.parent.mkdir(parents=True, exist_ok=True)
        COMPILED.write_bytes(compiled(catalog))
        self.stdout.write(f"Compiled {len(catalog)} messages.")
        faults += [f"not translated: {place}" for place in untranslated(catalog)]
        faults += [f"no longer used, so delete it: {message}" for message in unused(catalog)]
        if faults:
            raise CommandError("\n" + "\n".join(faults))
