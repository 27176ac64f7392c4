"""One file for each package of `mechgrade.web`; `tests.routes` says what goes in it."""
