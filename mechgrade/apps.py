from django.apps import AppConfig


class MechgradeConfig(AppConfig):
    name = "mechgrade"

    def ready(self) -> None:
        from assignments.services.regrouping import about_to_regroup
        from grading.changes import grades_changed, watch_regrouping
        from grading.services.notifying import tell_of_grades
        from mechgrade.celery import app

        app.set_default()
        about_to_regroup.connect(watch_regrouping)
        grades_changed.connect(tell_of_grades)
