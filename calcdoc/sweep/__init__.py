"""Runs a project over many sets of inputs, side by side. See docs/sweep.md."""
