"""The linkage, gears and cam as drawn. Linkages are drawn from their groups, never from a task number."""
