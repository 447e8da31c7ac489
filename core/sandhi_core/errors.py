"""Failures that are no bug: their messages are written for the user."""


class SandhiError(Exception):
    """Bad input of any kind. The message says what is wrong, and can be shown as it is."""
