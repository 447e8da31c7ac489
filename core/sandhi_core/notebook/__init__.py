"""What the scholar decides about places in texts, and how it follows their edits and moves."""
