"""The process behind ``a2sat`` and ``python -m a2sat``."""

import gc
import os
import sys


def main() -> int:
    # Imports and solves make many objects and few cycles, so collections seldom find anything.
    gc.set_threshold(500_000)
    # Otherwise NumPy starts a thread for each core, and reserves memory for it.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from a2sat.cli import main as run

    status = run()
    gc.freeze()  # spares the collections at exit
    return status


if __name__ == "__main__":
    sys.exit(main())
