"""The lanes method (7.5), and its form with `guesses` (7.8)."""
