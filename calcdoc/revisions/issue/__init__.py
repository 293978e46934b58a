"""Freezes a revision, and archives it."""
