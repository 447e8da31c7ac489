"""Tabs of texts: reading, editing, saving and recovering them.

The text on screen is not a QTextDocument. That class lays out a whole line at once, takes seconds
to fill with a large text, and alters some characters on the way out. Here a `TextBuffer` holds
the exact text, and only the rows in sight are transliterated and laid out, so that the size of a
text costs nothing. Every offset counts code points of the text as written; Qt's UTF-16 positions
and the offsets of a script view never leave `layout`.
"""
