"""Clauses of the AASHTO LRFD Bridge Design Specifications, as `@calc` functions.

The project's edition gives their article numbers, and its constants pick from each `either`.
docs/provisions.md says how far each was confirmed.
"""
