from django.apps import AppConfig


class MechgradeConfig(AppConfig):
    name = "mechgrade"

    def ready(self) -> None:
        from mechgrade.celery import app

        app.set_default()
