"""Divides each line into words, each with its lemma, grammar, probability and rivals.

    lattice = build_lattice(model, lines)       # the plausible words, and how they may be joined
    scores = pair_scores(model, lattice)        # how good each word and each join is
    table = decode(model, lattice, scores)      # each word's probability, and the best division

`analyser.py` runs these steps. Other packages ask `index/lookup.py` for words, which may have them
stored. docs/accuracy.md has the method.
"""
