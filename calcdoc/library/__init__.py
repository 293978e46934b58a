"""The words that scripts use. `calcdoc/__init__.py` lists them."""
