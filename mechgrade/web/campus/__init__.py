"""Signing in with the university's Google or Microsoft account, by OpenID Connect."""
