"""Metre: the selected word's stanza in the side panel, and the list of a text's metres."""
