"""What differs between two books, and how that is told."""
