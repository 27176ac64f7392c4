from django.apps import AppConfig


class LtiConfig(AppConfig):
    name = "mechgrade.web.lti"

    def ready(self) -> None:
        from grading.changes import grades_changed
        from grading.jobs.signals import swept
        from mechgrade.web.lti import grades, upkeep

        grades_changed.connect(grades.hear_of_changes)
        swept.connect(upkeep.sweep)
