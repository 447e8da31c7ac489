"""Study → Parallels: the tab that lists them, and their marks in the text."""
