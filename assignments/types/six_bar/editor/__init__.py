"""The scheme as the editor's form."""
