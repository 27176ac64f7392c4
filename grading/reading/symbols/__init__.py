"""Stage 3: what a label could name. `parts` takes a symbol apart, `words` a name, and `vocabulary` looks both up."""
