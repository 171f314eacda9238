"""The modules of depthintra-dataset."""
