"""From a project to its outputs. Start at `pipeline`."""
