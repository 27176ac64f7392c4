"""Files by the batch: marking Moodle's zip or any other, handing out, and the assignment's file."""
