"""Block slices (section 9)."""
