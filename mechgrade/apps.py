from django.apps import AppConfig


class MechgradeConfig(AppConfig):
    name = "mechgrade"

    def ready(self) -> None:
        from grading.changes import grades_changed
        from grading.services.notifying import tell_of_grades
        from mechgrade.celery import app

        app.set_default()
        grades_changed.connect(tell_of_grades)
