"""Divides each line into words, each with its lemma, grammar, probability and rivals.

    for word in words_at(text, position):       # the segment around a position of the stream
        word.form, word.start, word.analyses[0].lemma, word.analyses[0].tag.describe()

`lattice.py` finds every division that the sūtras allow, and keeps the plausible words.
`context.py` then weighs each beside its neighbours. docs/accuracy.md has the method.
"""
