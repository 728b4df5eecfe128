"""Runs a Python driver under the shims. `segcheck run` gives the settings as JSON."""

import json
import sys

from segcheck_shims.runtime.main import main

if __name__ == "__main__":
    main(**json.loads(sys.argv[1]))
