"""Searching from the window: the search bar, the worker, the concordance and the forms."""
