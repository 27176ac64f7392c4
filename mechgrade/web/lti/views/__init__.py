"""The pages of a launch, of registration, and of the administrator and the course's staff."""
