"""Look-ups, roots and integrals, each with working that a calculator can confirm."""
