"""Mathematics for the formats that TeX does not set: a MathML tree, and where it may break."""
