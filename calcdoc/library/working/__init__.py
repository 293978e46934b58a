"""The working of what Python computes unwatched: loops, sums, arrays and plain functions.

Python's value always stands. Its working is found afterwards, without running anything that could
have an effect, and is printed only if it gives that value.
"""
