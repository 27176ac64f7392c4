"""Personal data: each student's own numbers for their variant, so that a classmate's answers are of no use.

`dealing` draws a set, and `likeness` measures how far one set's answers would pass for another's.
docs/developer/personal-data.md explains both.
"""

from assignments.personal.dealing import Deal, carry_personal, deal, draw_personal, has_personal_mode

__all__ = ["Deal", "carry_personal", "deal", "draw_personal", "has_personal_mode"]
