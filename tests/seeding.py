"""`python -m tests.seeding N` adds a course of N signed-in students to the installation in the environment.

It prints each student's allocation, variant and session. The students go round all 60 variants.
"""

import json
import os
import sys
from itertools import cycle, islice

import django


def seed(count):
    from django.db import transaction
    from django.test import Client

    from assignments import models
    from assignments.task_store import current_tasks

    with transaction.atomic():
        course = models.Course.objects.create(title="Course")
        models.StaffMember.objects.create(course=course, user=models.User.objects.get(is_superuser=True))
        assignment = models.Assignment.objects.create(course=course, title="Coursework", max_attempts=None)
        assignment.tasks.set(current_tasks("six-bar"))
        variants = models.Variant.objects.filter(task__assignments=assignment).select_related("task")
        for number, variant in enumerate(islice(cycle(variants), count), 1):
            user = models.User.objects.create(
                username=f"student{number:02}", full_name=f"Student {number:02}"
            )
            enrolment = models.Enrolment.objects.create(course=course, student=user)
            allocation = assignment.allocations.create(enrolment=enrolment, variant=variant)
            client = Client()
            client.force_login(user)
            yield {
                "allocation": allocation.pk,
                "task": variant.task.code,
                "variant": variant.number,
                "session": client.cookies["sessionid"].value,
            }


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "mechgrade.settings"
    django.setup()
    print(json.dumps(list(seed(int(sys.argv[1])))))
