"""What a book says of itself: provenance, departures, changes and appendices."""
