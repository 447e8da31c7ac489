"""The words of whole texts, worked out ahead of time and kept: "the index" to users."""
