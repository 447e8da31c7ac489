"""Distribution, n-grams, collocates, export and saved searches in the window.

All three parts take `set_hits(CountedHits | None)` whenever a search has finished or its listing
changes, and None while there is none. It does no work until the part is looked at or used.

    hits = CountedHits(search, rows, counted, verdicts, possible, order)
    # rows: all that the search found; counted: indices of those that count, in the order shown

`DistributionTab()`, a widget
    hit_chosen(int)               an index into `rows`

`StudyWindow(parent)`, a window of its own
    actions_to_open               three for a menu: N-grams, Collocates, Compare texts
    set_corpus(Corpus), set_ranker(Ranker | None), set_script(Scheme | None)
    place_chosen(Text, int, int)  show these offsets of this text
    query_chosen(str)             search for this; it is IAST

`SearchFiles(window)`
    export_action, save_action, open_action, and open(Path)
    set_script(Scheme | None)
    opened(SavedSearch)           open its `paths`, and run its `query` with its `verdicts`
    said(str)                     for the status bar
    saved(Verdicts)               these are now safe in a file

Call each part's `shut_down()` when the main window closes.
"""

from sandhi_gui.study.counted import CountedHits
from sandhi_gui.study.distribution import DistributionTab
from sandhi_gui.study.files import SearchFiles
from sandhi_gui.study.window import StudyWindow

__all__ = ["CountedHits", "DistributionTab", "SearchFiles", "StudyWindow"]
