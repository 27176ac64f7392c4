"""A course's grades as a table, and the files made from it."""
