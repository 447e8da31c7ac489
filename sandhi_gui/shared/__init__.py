"""Tables, pages and dialogs that several parts of the window use. None knows the session."""
