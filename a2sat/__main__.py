"""``python -m a2sat``."""

import sys

from a2sat.cli import main

if __name__ == "__main__":
    sys.exit(main())
