"""Markdown, with its maths and live values."""
