"""What scripts may import and change in the process that runs them."""
