"""Distribution, n-grams, collocates, export and saved searches in the window.

`controller.py` hands each part the state of a finished search with `set_hits`, and None while there
is none. A part does no work until it is looked at or used.
"""
