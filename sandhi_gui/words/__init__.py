"""Any word of any text: its analysis in the side panel, and what can be done with it."""
