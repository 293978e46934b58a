"""The outside world: reading and writing files, their limits, git, and what a run has read."""
