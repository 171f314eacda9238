"""The methods of the tool `lockstep` (7.10 to 7.12)."""
