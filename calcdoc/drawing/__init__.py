"""Turns matplotlib's figures and image files into the book's figures."""
