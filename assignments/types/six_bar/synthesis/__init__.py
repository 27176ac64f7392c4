"""The section in which students find the lengths, and how their own lengths reach the later sections."""
