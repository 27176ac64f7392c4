"""LTI 1.3: working from inside Moodle or another platform. docs/developer/lti.md explains the design."""
