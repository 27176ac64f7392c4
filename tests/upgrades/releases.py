"""Made-up later releases. Each changes what the types build, as new code would."""

from dataclasses import replace

from assignments.text import Text, UserError
from assignments.worksheets import Section

NEW_ROW = Text("Нова величина", "Brand-new quantity")


def _with_quantity(part, key, /, **changes):
    return replace(
        part, quantities=tuple(replace(q, **changes) if q.key == key else q for q in part.quantities)
    )


def changes_nothing(part):
    return part


def rewords_a_row(part):
    return _with_quantity(part, "fly_mass", name=Text.same("Mass of the rim"))


def adds_a_row(part, section="velocities"):
    model = next(q for q in part.quantities if q.key == "omega_1")
    row = replace(model, key="novel", name=NEW_ROW, symbol=Text.same("ζ"), section=section, spellings=())
    return replace(part, quantities=(*part.quantities, row))


def adds_a_section(part):
    part = adds_a_row(part, "novelties")
    return replace(part, sections=(*part.sections, Section("novelties", NEW_ROW, 10)))


def removes_a_row(part):
    return replace(part, quantities=tuple(q for q in part.quantities if q.key != "fly_mass"))


def renames_a_row(part):
    return _with_quantity(part, "fly_mass", key="rim_mass")


def removes_a_section(part):
    return replace(
        part,
        sections=tuple(section for section in part.sections if section.key != "cam"),
        quantities=tuple(q for q in part.quantities if q.section != "cam"),
    )


def renames_a_section(part):
    return replace(
        part,
        sections=tuple(replace(x, key="cams") if x.key == "cam" else x for x in part.sections),
        quantities=tuple(replace(q, section="cams") if q.section == "cam" else q for q in part.quantities),
    )


def drops_positions(part):
    return _with_quantity(part, "cam_dds", positions=(1, 2))


def corrects_a_rule(part):
    old = next(q.rule for q in part.quantities if q.key == "fly_D")
    return _with_quantity(part, "fly_D", rule=lambda v: 2 * old(v), choice=(), also=None)


def refuses_the_task(part):
    raise UserError(Text.same("This release refuses the task."))
