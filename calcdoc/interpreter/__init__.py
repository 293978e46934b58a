"""Runs statements, traces expressions and records what prints. Words join it through `words`."""
