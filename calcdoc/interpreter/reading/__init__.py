"""Scripts as text and syntax."""
