"""Texts made ready for searching: their letter streams, and the cache that keeps them."""
