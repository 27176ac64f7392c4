"""Background work that is neither lost nor done twice; docs/developer/architecture.md explains how."""
