"""The user's dictionaries: a word's entries, looking up by typing, and commentaries on sūtras."""
