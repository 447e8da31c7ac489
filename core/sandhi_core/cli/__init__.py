"""`sandhi-search`: the app's work for scripts. It never imports Qt."""

from sandhi_core.cli.program import main

__all__ = ["main"]
