"""The real settings, with a throwaway data folder and a quick password hash.

MECHGRADE_TEST_DATABASE_URL runs the tests on PostgreSQL. No other variable of a live set-up is heeded.
"""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("MECHGRADE_") and "_TEST_" not in name]:
    del os.environ[name]
_folder = tempfile.mkdtemp(prefix="mechgrade-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["MECHGRADE_DATA"] = _folder
os.environ["MECHGRADE_SECRET_KEY"] = "a key for the tests alone"
os.environ["MECHGRADE_DATABASE_URL"] = os.environ.get("MECHGRADE_TEST_DATABASE_URL", "")

from mechgrade.settings import *  # noqa: E402, F403
from mechgrade.settings import DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# A file, not memory, so that threads lock it as they do in real use.
_on_sqlite = "sqlite" in DATABASES["default"]["ENGINE"]
DATABASES["default"]["TEST"] = {
    "NAME": f"{_folder}/test.sqlite3" if _on_sqlite else f"mechgrade_test_{os.getpid()}"
}
DATABASES["default"]["CONN_MAX_AGE"] = 0
