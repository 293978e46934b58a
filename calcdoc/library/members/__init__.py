"""The words for values that change along a member."""
