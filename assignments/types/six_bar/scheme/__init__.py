"""The `scheme` of a task file, and the machine that it describes in one variant."""
