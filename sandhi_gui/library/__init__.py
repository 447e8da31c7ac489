"""The user's folders of texts: reading them in the background, and the pane that lists them."""
