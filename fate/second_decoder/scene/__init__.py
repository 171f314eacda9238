"""The scene: a running mean of the frames that led to a frame (4.6 and 5.7)."""
