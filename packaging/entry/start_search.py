"""Where the bundle's `sandhi-search` begins, and each worker process that it starts."""

import multiprocessing
import sys

multiprocessing.freeze_support()  # a worker goes no further

from sandhi_core.cli import main  # noqa: E402

sys.exit(main())
