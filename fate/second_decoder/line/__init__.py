"""Line slices (section 7)."""
