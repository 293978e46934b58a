"""What every format says and lays out alike."""
