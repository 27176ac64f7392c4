import pytest


@pytest.fixture
def instructor(instructor, client):
    """Signed in, and reading English."""
    instructor.language = "en"
    instructor.save()
    client.force_login(instructor)
    return instructor
