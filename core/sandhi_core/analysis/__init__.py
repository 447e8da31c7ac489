"""Divides strings of letters into words, and says how probable each word is."""
