"""Spans, influence lines and moving loads."""
