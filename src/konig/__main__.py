"""The `konig` process. Most of a small run is loading libraries, so this makes that cheaper."""

import gc
import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Its idle threads would spin.
gc.set_threshold(500_000)  # Imports make many objects, and no garbage.

from konig._cli import main  # noqa: E402

if __name__ == "__main__":
    main()
