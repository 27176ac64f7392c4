"""Reports how the marker treats simulated students."""

import statistics
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from assignments.catalogue import bundled_tasks
from assignments.types.six_bar.linkage.tolerances import VELOCITY
from assignments.types.six_bar.simulation import MISTAKES
from assignments.worksheets import worksheet_for
from grading.marking import Policy, Tolerance
from mechgrade.fairness import run_study


class Command(BaseCommand):
    help = "Mark simulated honest, careless and cheating students on all 60 variants, and report the rates."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--honest", type=int, default=10, help="honest students for each variant")
        parser.add_argument("--careless", type=int, default=1, help="students for each variant and mistake")
        parser.add_argument(
            "--every", type=int, default=1, help="only each nth variant has careless and cheating students"
        )
        parser.add_argument("--first-seed", type=int, default=1000)
        parser.add_argument("--unsteadiness", type=float, default=1.0, help="multiplies the drawing errors")
        parser.add_argument(
            "--velocity-floor", type=float, help="tries another floor for velocities, as a share of v_A"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        tasks = [task for code, task in bundled_tasks().items() if code.isdigit()]
        worksheets = (worksheet_for(task.problem(n)) for task in tasks for n in range(1, task.variants + 1))
        seeds = (
            range(options["first_seed"], options["first_seed"] + options[kind])
            for kind in ("honest", "careless")
        )
        floor = VELOCITY.floor if options["velocity_floor"] is None else options["velocity_floor"]
        policy = Policy(tolerances={VELOCITY.key: Tolerance(relative=VELOCITY.relative, floor=floor)})
        study = run_study(
            worksheets, next(seeds), next(seeds), options["unsteadiness"], policy, max(1, options["every"])
        )

        write, students = self.stdout.write, len(study.honest_scores)
        write("All students here are simulated.")
        write(
            "Honest cells accepted: "
            f"{_share(study.honest_cells - study.rejected.total(), study.honest_cells)}"
        )
        write(
            f"  most often rejected: {', '.join(f'{key} {n}' for key, n in study.rejected.most_common(12))}"
        )
        if students:
            scores = study.honest_scores
            write(f"Honest scores: mean {statistics.mean(scores):.1f}, least {min(scores):.1f}")
        write(f"Honest students given a false diagnosis: {_share(len(study.false_diagnoses), students)}")
        write(f"Honest students taken for copiers: {_share(study.taken_for_copiers, students)}")
        write(f"Planted mistakes named rightly: {_share(study.named.total(), study.planted.total())}")
        for mistake in MISTAKES:
            write(f"  {mistake}: {study.named[mistake]} of {study.planted[mistake]}")
        (theirs, own), best = max(study.sibling_scores.items(), key=lambda item: item[1])
        mean = statistics.mean(study.sibling_scores.values())
        write(f"A sibling variant's answers: best {best:.1f} ({theirs} handed in for {own}), mean {mean:.1f}")
        write(f"  named, with the right variant: {_share(study.siblings_named, len(study.sibling_scores))}")
        write(f"All zeros: best {max(study.zero_scores):.1f}")
        write(f"Random numbers: best {max(study.random_scores, default=0):.1f}")
        if options["verbosity"] > 1:
            write("\n".join(study.false_diagnoses + study.misses))


def _share(part: int, whole: int) -> str:
    return f"{100 * part / (whole or 1):.2f} % ({part} of {whole})"
