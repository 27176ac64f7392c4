"""What a group's marked work tells the instructor."""
