"""Makes a task from a draft, or lists every field that is in the way."""

import re
from typing import Any

from assignments.catalogue import Task
from assignments.catalogue.problem import DataRow, Origin, Provenance
from assignments.editor import asking
from assignments.editor.assumptions import origin_of_row, origins
from assignments.editor.draft import Draft, field_name
from assignments.editor.faults import DATA, TOO_FEW, TWICE, Fault
from assignments.editor.panels import ROW, Row, get_path, with_path
from assignments.editor.scheme_building import SchemeBuilder
from assignments.editor.values import REQUIRED, is_fraction, parse_datum, parse_name, whole_if_so
from assignments.text import Text, UserError
from assignments.typesetting.units import UNITS

CODE = Text("Номер завдання", "The task's number")
_NOT_A_NUMBER = Text(
    "у варіанті {n} стоїть «{text}», а потрібне число", "variant {n} has “{text}”, where a number is needed"
)
_BAD_CODE = Text(
    "лише латинські літери, цифри й дефіс, не більше 32 знаків",
    "only Latin letters, digits and hyphens, 32 at most",
)


def build_task(draft: Draft) -> tuple[Task | None, list[Fault]]:
    """A value that was changed, or whose box was ticked, becomes "confirmed": the instructor stands by it."""
    head, base, faults = draft.first("head"), draft.base, []
    code, title = head.get("code", base.code), _text(head, "title")
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9-]{0,31}", code):
        faults.append(Fault(field_name("head", 0, "code"), [CODE], _BAD_CODE))
    if title is None:
        faults.append(Fault(field_name("head", 0, "title_uk"), [Text("Назва", "Title")], REQUIRED))
    data = _data(draft, faults)
    table = base.model_copy(update={"variants": draft.variants, "data": data})
    scheme = SchemeBuilder(draft, table, None, faults).build()
    own_schemes = {n: SchemeBuilder(draft, table, n, faults).build() for n in draft.own_schemes}
    if draft.scheme_editor.offers_rows:
        asked = asking.fields_of(draft.first(asking.PART), base.scheme, faults)
        scheme = asking.with_fields(scheme, asked)
        # A file may give a variant a list of its own, which the form does not show.
        for n, own in own_schemes.items():
            if asking.row_of(draft.base_scheme(n)) == asking.row_of(base.scheme):
                own_schemes[n] = asking.with_fields(own, asked)
    if draft.tables:
        scheme = with_path(scheme, "tables", _tables(draft, faults))
    if faults or title is None:
        return None, faults
    provenance = [
        _settled(part, f"confirm{n}" in head, base.scheme, scheme) for n, part in enumerate(base.provenance)
    ]
    changes = {"code": code, "title": title, "scheme": scheme, "variant_schemes": own_schemes}
    return table.model_copy(update=changes | {"provenance": provenance}), []


def _data(draft: Draft, faults: list[Fault]) -> dict[str, DataRow]:
    data: dict[str, DataRow] = {}
    for index, row in enumerate(draft.rows("data")):
        old, key = draft.base.data.get(row.get("was", "")), row.get("key", "")
        try:
            key = key if old and key == row.get("was") else parse_name(key)
            if key in data:
                raise UserError(TWICE.format(name=key))
        except UserError as error:
            faults.append(
                Fault(field_name("data", index, "key"), [DATA, ROW.format(n=index + 1)], error.text)
            )
            continue
        data[key] = _data_row(row, old, draft.variants)
        for n in _stray_words(data[key], old):
            why = _NOT_A_NUMBER.format(n=n + 1, text=row[str(n)][:40])
            faults.append(Fault(field_name("data", index, str(n)), [DATA, Text.same(key)], why))
            # A stand-in, so that the formulas that use this row are not blamed too.
            data[key].values[n] = 1.0
    return data


def _data_row(row: Row, old: DataRow | None, variants: int) -> DataRow:
    unit = row["unit"] if row.get("unit") in UNITS else ""
    values = [parse_datum(row.get(str(n), ""), old.values if old else []) for n in range(variants)]
    marks: list[Origin] = ["confirmed"] * variants
    if old and old.unit == unit:
        for n, (value, was, origin) in enumerate(zip(values, old.values, origins(old), strict=False)):
            if value == was and not (origin == "assumed" and "confirm" in row):
                marks[n] = origin
    return DataRow(
        name=_text(row, "name"),
        symbol=row.get("symbol") or None,
        unit=unit,
        values=values,
        origin=old.origin if old and marks == origins(old) else origin_of_row(marks),
        note=old.note if old else None,
    )


def _stray_words(row: DataRow, old: DataRow | None) -> list[int]:
    """The places of newly typed words in a row of numbers."""
    before = old.values if old else []
    if not row.unit and not any(isinstance(value, float) for value in [*row.values, *before]):
        return []
    return [
        n
        for n, value in enumerate(row.values)
        if isinstance(value, str) and value not in before and not is_fraction(value)
    ]


def _tables(draft: Draft, faults: list[Fault]) -> dict[str, Any]:
    tables = {}
    for index, (name, old) in enumerate(draft.tables.items()):
        part, about = f"table{index}", draft.first("sources", index)
        columns = list(zip(*old.rows, strict=True))
        rows = [
            [whole_if_so(parse_datum(row.get(str(n), ""), column)) for n, column in enumerate(columns)]
            for row in draft.rows(part)
        ]
        if not rows:
            faults.append(Fault(part, [old.title], TOO_FEW.format(least=1)))
        source = _text(about, "source") or old.source
        tables[name] = draft.base.scheme["tables"][name] | {
            "rows": rows,
            "source": {"uk": source.uk, "en": source.en},
        }
        tables[name].pop("credit", None)
        if credit := _text(about, "credit"):
            tables[name]["credit"] = {"uk": credit.uk, "en": credit.en}
        # One edited entry does not vouch for the rest of an unverified table.
        if "confirm" in about or (rows != old.rows and old.origin == "printed"):
            tables[name]["origin"] = "confirmed"
    return tables


def _text(row: Row, name: str) -> Text | None:
    """One language stands in for the other."""
    uk, en = row.get(f"{name}_uk", ""), row.get(f"{name}_en", "")
    return Text(uk or en, en or uk) if uk or en else None


def _settled(part: Provenance, is_ticked: bool, before: dict[str, Any], after: dict[str, Any]) -> Provenance:
    """An assumed part stays so until it is ticked or removed. A printed one, until it is changed."""
    was, now = get_path(before, part.part), get_path(after, part.part)
    is_removed = was is not None and now is None
    is_confirmed = (is_ticked or is_removed) if part.origin == "assumed" else was != now
    return part.model_copy(update={"origin": "confirmed"}) if is_confirmed else part
