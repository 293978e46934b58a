"""Runs handcalcs notebooks and modules as Jupyter would, and prints them as calcdoc does."""
