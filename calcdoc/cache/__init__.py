"""What is kept between builds, and the proof that it still holds. See docs/speed.md."""
