"""Reads a group list, with the same readers as students' files. It needs no database."""

from assignments.rosters.reader import Roster, check_entry, read_roster

__all__ = ["Roster", "check_entry", "read_roster"]
