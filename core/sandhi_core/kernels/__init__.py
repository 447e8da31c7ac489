"""The few loops that must be fast: compiling them, keeping their machine code, and running it."""
