"""What is asked, and of whom: catalogue, worksheets, task sheets and courses."""
