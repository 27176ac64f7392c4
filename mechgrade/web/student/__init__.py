"""A student's pages: the assignment, handing in, and the result."""
