"""Equations as one line of plain text, from each editor's own form: OMML, MathML and MTEF."""
