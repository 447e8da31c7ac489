"""Finds where two passages run together, and says how they differ. docs/passages.md has more.

`seeds.py` finds the stretches that are worth aligning, `differences.py` aligns their letters and
tells variants from spelling and sandhi, `alignment.py` lays them out word by word, and
`synopsis.py` sets several against one. `ends.py` and `pairs.py` make whole passages of stretches.
`collation/` aligns whole witnesses.
"""
