"""Stage 4: which topic and position each mention stands under, by the headings and sentences before it."""
