"""The side panel's view of passages: one aligned with another, or several collated."""
