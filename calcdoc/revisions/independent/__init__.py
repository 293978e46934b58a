"""The book's values beside ones that were found elsewhere."""
