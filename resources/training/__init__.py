"""Makes the lexicon's counted tables and the analysis's weights. See docs/training.md."""
