"""Stage 2: each value in a document, with the label, unit and position that are written around it.

`scanner` reads down the page. Running text goes to `statements`, and a table's rows to `segments` and `cells`.
"""
