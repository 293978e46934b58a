"""What each value rests on."""
