"""The notation of metre: a string with a letter for the weight of each syllable."""

LIGHT, HEAVY = "L", "G"  # laghu and guru

GANAS = {
    "ya": "LGG", "ma": "GGG", "ta": "GGL", "ra": "GLG",
    "ja": "LGL", "bha": "GLL", "na": "LLL", "sa": "LLG",
    "la": LIGHT, "ga": HEAVY,
}  # fmt: skip


def morae(weights: str) -> int:
    return len(weights) + weights.count(HEAVY)
