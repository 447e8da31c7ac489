"""What differs between operating systems: saving files, mapping them, and using all cores."""
