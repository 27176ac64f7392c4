"""Gear and cam examples from other people's publications; the file names each source."""

import json
from pathlib import Path

PUBLISHED = json.loads((Path(__file__).parents[2] / "data" / "published-gears-and-cams.json").read_text())
