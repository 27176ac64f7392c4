"""The sets of people that the tables of routes are written in. `World.people` has one of each."""

# The student whose work the address names.
OWNER = frozenset({"owner"})
# These two teach the course that the address names.
INSTRUCTOR = frozenset({"instructor"})
STAFF = INSTRUCTOR | {"assistant"}
OWNER_AND_STAFF = OWNER | STAFF
ANY_INSTRUCTOR = INSTRUCTOR | {"other instructor"}
OPERATOR = frozenset({"operator"})
SIGNED_IN = OWNER_AND_STAFF | ANY_INSTRUCTOR | OPERATOR | {"classmate"}
ANYONE = SIGNED_IN | {"anonymous"}
