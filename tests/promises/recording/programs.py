"""Records what a program can rely on. It runs on release 0.1.0, and imports that release's modules."""

import json
import re
import shutil
from contextlib import chdir

from assignments.catalogue import bundled_tasks
from assignments.worksheets import worksheet_for
from tests.promises.interface import (
    arguments_of,
    describe,
    digest,
    exported_names,
    json_fields,
    routes,
    run_command,
)

WHOLE_MODULES = [
    "mechanisms.linkage",
    "mechanisms.flywheel",
    "mechanisms.gears",
    "mechanisms.gears.steps",
    "mechanisms.cams",
    "mechanisms.shifted_drive",
    "mechanisms.reducer_drive",
    "mechanisms.turning_tool",
    "mechanisms.disc_cutter",
    "assignments.catalogue",
    "assignments.worksheets",
    "assignments.worksheets.design",
    "assignments.sheets",
    "assignments.text",
    "grading.answers",
    "grading.marking",
]
SINGLE_NAMES = {
    "mechanisms.linkage.errors": ["AssemblyError"],
    "assignments.figures": ["Chart", "Drawing"],
    "assignments.worksheets.model": ["Part", "ToleranceRow"],
    "assignments.worksheets.design.blocks": ["table_blocks"],
    "assignments.worksheets.design.personal": ["is_sound", "numeric_rows"],
    "mechgrade.storage": ["DurableStorage"],
}
COMMANDS = "serve setup web worker sweeper instructor backup restore solve grade roster fairness translations"
# They run in the folder of examples.
COMMAND_LINES = [
    "solve 1 1",
    "solve 1 1 --language uk",
    "solve example --all",
    "solve press.json 2",
    "solve 1 7",
    "solve 99 1",
    "solve 1",
    "solve absent.json 1",
    "grade 1 1 sample.xlsx --pdf marked.pdf --language en",
    "grade 1 1 sample.xlsx --json",
    "grade 1 1 sample.csv --json --reveal --preset analytic",
    "grade 1 1 plainest.csv --json",
    "grade 1 1 absent.csv",
    "grade 1 1 sample.csv --preset lenient",
    "roster roster.csv --dry-run --json",
    "roster roster.csv",
    "roster absent.csv --dry-run",
]
# The page, the language of its fenced blocks, and which of them.
EXAMPLES = {
    "library.doctest": ("docs/library.md", "python", slice(None)),
    "gears-and-cams.doctest": ("docs/gears-and-cams.md", "python", slice(None)),
    "task-sheets.py.txt": ("docs/task-sheets.md", "python", slice(None)),
    "tie_rod.py.txt": ("docs/adding-a-type.md", "python", slice(None)),
    "tie-rod.json": ("docs/adding-a-type.md", "json", slice(None)),
    "press.json": ("docs/task-files.md", "json", slice(1)),
    "plainest.csv": ("README.md", "csv", slice(None)),
    "roster.csv": ("docs/instructor-guide.md", "", slice(1)),
}


def copy_examples(checkout, folder):
    folder.mkdir()
    for name, (page, language, chosen) in EXAMPLES.items():
        blocks = re.findall(r"```(\w*)\n(.*?)```", (checkout / page).read_text(encoding="utf-8"), re.DOTALL)
        texts = [text for kind, text in blocks if kind == language]
        (folder / name).write_text("\n".join(texts[chosen]), encoding="utf-8")
    for suffix in ("xlsx", "csv"):
        shutil.copy(checkout / "samples" / f"task-1-variant-1.{suffix}", folder / f"sample.{suffix}")


def interface(checkout, examples, scratch):
    names = {module: exported_names(module) for module in WHOLE_MODULES} | SINGLE_NAMES
    with chdir(shutil.copytree(examples, scratch / "examples")):
        runs = {line: _outcome(line) for line in COMMAND_LINES}
    return {
        "modules": names,
        "names": {
            path: listed
            for module in names
            for name in names[module]
            for path, listed in describe(module, name).items()
        },
        "commands": {command: arguments_of(command) for command in COMMANDS.split()},
        "runs": runs,
        "routes": {route.name: route.path for route in routes()},
        "migrations": {
            path.relative_to(checkout).as_posix(): digest(path.read_text(encoding="utf-8").encode())
            for path in sorted(checkout.glob("*/migrations/0*.py"))
        },
    }


def _outcome(line):
    status, output = run_command(*line.split())
    return {"status": status, "fields": sorted(json_fields(json.loads(output))) if "--json" in line else []}


def solutions():
    asked, values = {}, {}
    for code, task in bundled_tasks().items():
        for variant in range(1, task.variants + 1):
            worksheet = worksheet_for(task.problem(variant))
            solved = json.loads(run_command("solve", code, variant, "--json")[1])
            asked[f"{code}-{variant}"] = list(worksheet.cells)
            values[f"{code}-{variant}"] = _by_quantity(solved)
    return {"asked": asked, "values": values}


def _by_quantity(solved):
    """{"v_B": {"3": 1.18}, "W": {"": 1}}, to six digits, which keeps the file small."""
    rows = {}
    for cell, value in solved.items():
        key, _, position = cell.partition("@")
        rows.setdefault(key, {})[position] = float(f"{value:.6g}") if isinstance(value, float) else value
    return rows
