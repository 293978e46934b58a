"""What a book holds, as entries, and the files that store them."""
