"""Scores a lattice by its whole sentence, with a small recurrent network.

In "jagataḥ pitarau vande", pitarau is an accusative because of a verb that its neighbours cannot
see. So the network reads the sentence from both ends, and corrects the scores that `pairs.py` gave.

It reads one *slot* at a time: all the readings that start at one letter, each by its probability.
`features.py` describes a reading, `weights.py` holds what was learnt, and `scoring.py` computes.
"""
