"""Outlines: masks under a network that goes on learning (9.13)."""
