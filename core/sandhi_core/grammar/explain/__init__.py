"""Why a hit is a hit: the sūtras that lead from a word to the letters in the text."""
