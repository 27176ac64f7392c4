"""What a course may call its points and links."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator

from assignments.text import Text
from mechanisms.linkage.groups import FRAME
from mechanisms.linkage.model import CRANK

_BAD_POINT = Text(
    "назва точки — велика латинська літера, за потреби з числовим індексом, як-от B чи O1; літеру S залишено "
    "для центрів мас",
    "a point's name is a capital Latin letter, with an index if need be, such as B or O1; S is kept for centres "
    "of mass",
)
_CLASH = Text(
    "кожна ланка повинна мати власний номер; стояк тут — {frame}, кривошип — {crank}, а номери 0 і 1 можуть мати "
    "лише вони",
    "each link needs a number of its own; here the frame is {frame} and the crank is {crank}, and only they may "
    "have the numbers 0 and 1",
)


def _checked_point(name: str) -> str:
    # One letter, because keys such as an_BO2 join two names.
    if not re.fullmatch(r"[A-RT-Z][0-9]{0,2}", name):
        raise ValueError(_BAD_POINT)
    return name


PointName = Annotated[str, AfterValidator(_checked_point)]


def in_solvers_numbers(linkage: Any) -> Any:
    """A file's `linkage`, with the frame as link 0 and the crank as link 1 wherever it refers to them.

    The solver and the keys always number those two so. The course's own numbers are only shown.

    >>> in_solvers_numbers({"frame": 1, "crank": {"link": 2}, "bodies": [{"link": 2}, {"link": 3}]})["bodies"]
    [{'link': 1}, {'link': 3}]
    """
    if not isinstance(linkage, dict) or not isinstance(linkage.get("crank"), dict):
        return linkage
    frame, crank = linkage.get("frame", FRAME), linkage["crank"].get("link", CRANK)
    if (frame, crank) == (FRAME, CRANK):
        return linkage

    def renumbered(part: Any) -> Any:
        if isinstance(part, list):
            return list(map(renumbered, part))
        if not isinstance(part, dict):
            return part
        links = part.get("links")
        if isinstance(links, list) and any(link in (frame, crank, FRAME, CRANK) for link in links):
            raise ValueError(_CLASH.format(frame=frame, crank=crank))
        inner = {key: renumbered(value) for key, value in part.items()}
        if "link" in part and part["link"] in (frame, crank):
            inner["link"] = FRAME if part["link"] == frame else CRANK
        return inner

    if frame == crank or crank == FRAME:
        raise ValueError(_CLASH.format(frame=frame, crank=crank))
    return {**renumbered(linkage), "crank": linkage["crank"]}


def crank_respellings(number: int) -> dict[str, str]:
    """The symbols that bear the crank's number, where that is not 1."""
    stems = (
        "ω_{",
        "ε_{",
        "φ_{",
        "S_{",
        "G_{",
        "m_{",
        "J_{",
        "J_{S",
        "v_{S",
        "a_{S",
        "F_{ін",
        "F_{i",
        "M_{ін",
        "M_{i",
    )
    return {f"{stem}{CRANK}}}": f"{stem}{number}}}" for stem in stems if number != CRANK}
