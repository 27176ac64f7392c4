from babel.messages import Catalog

from mechgrade.translating import COMPILED, compiled, merged_catalog, untranslated, unused


def test_every_message_in_code_and_templates_is_translated():
    catalog, faults = merged_catalog()
    assert faults + untranslated(catalog) == []


def test_messages_are_found_in_both_code_and_templates():
    missing = "\n".join(untranslated(Catalog("uk")))
    assert "people.py: 'Record book'" in missing
    assert "base.html: 'Sign out'" in missing


def test_no_translation_outlives_its_message():
    catalog, _ = merged_catalog()
    catalog.add("Words that no page has", "Слова")
    assert unused(catalog) == ["'Words that no page has'"]


def test_the_compiled_file_is_fresh():
    assert COMPILED.read_bytes() == compiled(merged_catalog()[0]), "run: python manage.py translations"
