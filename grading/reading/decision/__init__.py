"""Stage 5: each line of values is sure, doubtful or passed over, and the sure ones become the answers.

`naming` says which quantity a line is, `placing` which of its cells, `settling` chooses among several values
for one cell, and `offers` finds likely places for what is still missing. `deciding` runs them in turn.
"""
