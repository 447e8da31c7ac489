"""Guesses which scheme a text is in, and which of its words are not Sanskrit."""
