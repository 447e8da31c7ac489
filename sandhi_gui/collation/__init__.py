"""Collating whole witnesses: the dialog, the Variants tab, and the side panel's page."""
