"""The mixture method (7.9)."""
