"""depthintra convert: find sources, plan each, run the jobs, and say what became of them."""
