"""Search Sanskrit texts through sandhi."""
