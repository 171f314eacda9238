"""python -m depthintra."""
import sys

from .cli import main

sys.exit(main())
