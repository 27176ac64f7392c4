"""The assignment types. Each module or package here is named after one, and holds it as `TYPE`."""
