"""Background work that is neither lost nor done twice; docs/architecture.md explains how."""
