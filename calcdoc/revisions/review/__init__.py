"""The checker's route: what a PDF showed, the comments on it, and whether it was issued."""
