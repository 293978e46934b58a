"""Drawings and diagrams. Each function returns what `figure` takes."""
