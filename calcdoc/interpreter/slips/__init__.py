"""What Python accepts but an engineer did not mean, found in the user's own sources."""
