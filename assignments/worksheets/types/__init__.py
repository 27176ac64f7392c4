"""One module or package for each assignment type."""
