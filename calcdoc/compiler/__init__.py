"""Runs a project's chapters in order and returns the book."""
