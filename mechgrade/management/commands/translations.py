from typing import Any

from django.core.management.base import BaseCommand, CommandError

from mechgrade.translating import COMPILED, compiled, merged_catalog, untranslated


class Command(BaseCommand):
    help = "Compile mechgrade/translations/*.po, and list what is not translated."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        catalog, faults = merged_catalog()
        COMPILED.parent.mkdir(parents=True, exist_ok=True)
        COMPILED.write_bytes(compiled(catalog))
        self.stdout.write(f"Compiled {len(catalog)} messages.")
        if faults := faults + [f"not translated: {place}" for place in untranslated(catalog)]:
            raise CommandError("\n" + "\n".join(faults))
