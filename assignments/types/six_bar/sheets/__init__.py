"""What the task sheet and the worked solution say."""
