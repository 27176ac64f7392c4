"""Writes given answers as some student might: a seeded mix of layout, spelling, unit and number style."""

from decimal import Decimal

from assignments.typesetting.notation import format_number, to_plain
from assignments.typesetting.units import UNITS
from assignments.workbook import tables_of

CYRILLIC = str.maketrans("ABCEHMPap", "АВСЕНМРар")
RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def rounded_reference(sheet):
    def rounded(quantity, value):
        if isinstance(value, str):
            return value
        return quantity.unit.to_si(float(f"{quantity.unit.from_si(value):.4g}") if abs(value) > 1e-9 else 0.0)

    return {cell: rounded(sheet.quantity_of(cell), sheet.reference[cell]) for cell in sheet.cells}


def number(random, value):
    exact = Decimal(f"{value:.10g}")
    sign = random.choice("-−–") if exact < 0 else ""
    mantissa, _, power = f"{abs(exact):e}".partition("e")
    power = str(int(power))
    text = random.choice(
        [f"{abs(exact):f}"] * 4
        + [f"{abs(exact):,f}".replace(",", random.choice(" \xa0"))]
        + [mantissa + ending for ending in (f"e{power}", f"Е{power}", f"*10^{power}", f"·10^{{{power}}}")]
        + [f"{mantissa}·10{power.translate(RAISED)}"]
    )
    return sign + text.replace(".", random.choice(".,"))


def label(random, quantity):
    symbol, name = (random.choice([text.uk, text.en]) for text in (quantity.symbol, quantity.name))
    typed = to_plain(symbol).replace("_", "")
    disguised = typed.translate(CYRILLIC) if quantity.kind == "number" else typed
    return random.choice([quantity.key, symbol, typed, disguised, name, f"{name}, {symbol}"])


def row(random, quantity, values, unit_column=False):
    """The label's cells and the values' cells."""
    if quantity.kind != "number":
        [value] = [values[cell] for cell in quantity.cells]
        return [label(random, quantity), *[""] * unit_column], [
            value if isinstance(value, str) else int(value)
        ]
    like = [u for u in UNITS.values() if u.dimension == quantity.unit.dimension and u.key != "um"]
    unit = random.choice(like)
    written = random.choice([unit.symbol.uk, unit.symbol.en, unit.key])
    where = (
        random.choice(["label", "beside"] + ["nowhere"] * (unit == quantity.unit)) if written else "nowhere"
    )
    where = "column" if unit_column else where
    name = label(random, quantity)
    name = random.choice([f"{name}, {written}", f"{name} ({written})"]) if where == "label" else name
    shown = [unit.from_si(values[cell]) for cell in quantity.cells]
    if where == "beside":
        cells = [f"{number(random, value)} {written}" for value in shown]
    else:
        cells = [
            number(random, value) if random.random() < 0.8 else float(f"{value:.10g}") for value in shown
        ]
    return [name, *[written] * unit_column], cells


def tables(random, quantities, positions, values):
    unit_column = random.random() < 0.3
    rows = [row(random, quantity, values, unit_column) for quantity in quantities]
    corner = [random.choice(["Величина", "Параметр", "Quantity"]), *["Од. вим."] * unit_column]
    word = random.choice(["Положення", "№ пол.", "Положение", "Position"])
    if not positions:
        return [[[*corner, "Значення"]] * random.randrange(2) + [[*names, *cells] for names, cells in rows]]
    heads = [str(position) for position in positions]
    if len(positions) == 12:
        heads = random.choice([heads, ["12", *heads[1:]], [f"{30 * position}°" for position in positions]])
    order = list(range(len(heads)))
    order = order[1:] + order[:1] if heads[0] == "12" else order
    across = [[word, *corner[1:], *(heads[i] for i in order)]]
    across += [[*names, *(cells[i] for i in order)] for names, cells in rows]
    layout = random.choice(["across", "down", "long"] + ["captions"] * (len(positions) < 3))
    if layout == "across":
        return [across]
    if layout == "down":
        across[0][1:2] = [""] if unit_column else across[0][1:2]
        return [[list(column) for column in zip(*across, strict=True)]]
    if layout == "long":
        body = [[*names, heads[i], cells[i]] for names, cells in rows for i in order]
        return [[[*corner, word, "Значення"], *body]]
    return [
        block
        for i in order
        for block in (f"Положення {heads[i]}", [[*names, cells[i]] for names, cells in rows])
    ]


def report(random, sheet, values):
    blocks = ["Курсова робота з теорії механізмів і машин"]
    for section in random.sample(sheet.sections, len(sheet.sections)):
        for positions, quantities in tables_of(sheet, section.key).items():
            blocks.append(f"Таблиця {len(blocks)} – {section.name[random.choice(['uk', 'en'])]}")
            blocks += tables(random, random.sample(quantities, len(quantities)), positions, values)
    return blocks


def plain_report(sheet, values):
    """As most reports are: symbols with their units down the side, and positions along the top."""
    blocks = []
    for section in sheet.sections:
        for positions, quantities in tables_of(sheet, section.key).items():
            rows = [["Положення", *map(str, positions)] if positions else ["Величина", "Значення"]]
            for quantity in quantities:
                given = [values[cell] for cell in quantity.cells]
                shown = [
                    x if isinstance(x, str) else format_number(quantity.unit.from_si(x), "uk") for x in given
                ]
                rows.append([", ".join(filter(None, [quantity.symbol.uk, quantity.unit.symbol.uk])), *shown])
            blocks += [f"Таблиця {len(blocks) // 2 + 1} – {section.name.uk}", rows]
    return blocks
