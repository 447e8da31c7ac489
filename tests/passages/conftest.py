import random

import pytest


@pytest.fixture(scope="session")
def prose():
    """Made-up words of 8 letters, of which two texts have no run in common by chance."""

    def words(seed, count):
        choice = random.Random(seed).choice
        syllables = [consonant + vowel for consonant in "kgcjtdnpmyrlvs" for vowel in "aāiue"]
        return " ".join("".join(choice(syllables) for _ in range(4)) for _ in range(count))

    return words
