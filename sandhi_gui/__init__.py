"""The Sandhi Search window."""
