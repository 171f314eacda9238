"""Tracing: masks and contours that follow the colour (9.12)."""
