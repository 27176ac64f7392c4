"""doc and rtf become docx in another process, which can be held to a time and a size, as a thread cannot."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from functools import lru_cache
from pathlib import Path

from assignments.documents import limits
from assignments.documents.formats import refusals
from assignments.documents.model import Format
from assignments.text import UserError

_AT_ONCE = threading.BoundedSemaphore(2)
# A field's code or a linked object could have LibreOffice fetch a file or an address. Their results stay.
_FIELD_CODE = re.compile(rb"(?:\\\*\s*)?\\fldinst")
_LINKED_OBJECT = re.compile(rb"\\obj(?:aut)?link")
_PARAGRAPH_OR_CELL = re.compile(rb"\\(?:par|cell)\b")
_OFFICE_SETTINGS = (
    # Its own reading of equation objects leaves some blank.
    ("Filter/Microsoft/Import", "MathTypeToMath", "false"),
    ("Security/Scripting", "BlockUntrustedRefererLinks", "true"),
    ("Security/Scripting", "DisableMacrosExecution", "true"),
)


def as_docx(data: bytes, kind: Format) -> bytes:
    """Raises `UserError` if the file cannot be converted."""
    return data if kind == "docx" else _converted(data, kind)


# The preview reads a file again at each choice that the student makes.
@lru_cache(maxsize=2)
def _converted(data: bytes, kind: Format) -> bytes:
    with _AT_ONCE, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        source, target = Path(name, f"report.{kind}"), Path(name, "report.docx")
        if kind == "doc":
            source.write_bytes(data)
            command = [sys.executable, "-m", "doc2docx", source.name]
        else:
            limits.check_cells(len(_PARAGRAPH_OR_CELL.findall(data)))
            source.write_bytes(_LINKED_OBJECT.sub(rb"\\objemb", _FIELD_CODE.sub(rb"\\*\\unread", data)))
            command = _office_command(source)
        complaint = _run(command, source.parent)
        if not target.exists():
            if "MemoryError" in complaint or "bad_alloc" in complaint:
                raise UserError(refusals.TOO_HEAVY)
            is_locked = re.search("password|encrypted", complaint.strip().rpartition("\n")[2], re.IGNORECASE)
            raise UserError(refusals.PASSWORD if is_locked else refusals.NOT_CONVERTED)
        if target.stat().st_size > limits.MAX_UNPACKED_BYTES:
            raise UserError(refusals.TOO_HEAVY)
        return target.read_bytes()


def _office_command(source: Path) -> list[str]:
    office = shutil.which("soffice")
    if not office:
        raise UserError(refusals.NO_RTF)
    profile = source.parent / "profile"
    (profile / "user").mkdir(parents=True)
    items = "".join(
        f'<item oor:path="/org.openoffice.Office.Common/{path}"><prop oor:name="{name}"><value>{value}</value>'
        "</prop></item>"
        for path, name, value in _OFFICE_SETTINGS
    )
    (profile / "user/registrymodifications.xcu").write_text(
        f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>'
    )
    options = ["--headless", "--infilter=Rich Text Format", "--convert-to", "docx"]
    return [office, f"-env:UserInstallation={profile.as_uri()}", *options, source.name]


def _run(command: list[str], folder: Path) -> str:
    """Gives the end of what the program complained of."""
    if sys.platform != "win32":
        cap = f'ulimit -d {limits.MAX_CONVERSION_BYTES // 1024}; exec "$@"'
        command = ["/bin/sh", "-c", cap, "sh", *command]
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(
            command, cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True
        )
        try:
            process.wait(limits.MAX_CONVERSION_SECONDS)
        except subprocess.TimeoutExpired:
            _end(process)
            raise UserError(refusals.TOO_HEAVY) from None
        log.seek(max(0, log.tell() - 2000))
        return log.read().decode(errors="replace")


def _end(process: subprocess.Popen[bytes]) -> None:
    if sys.platform == "win32":
        process.kill()
    else:
        # LibreOffice works in a child of the process that was started.
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()
