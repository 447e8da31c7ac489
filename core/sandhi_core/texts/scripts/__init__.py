"""Scripts and transliterations: from characters to sounds, and from sounds to any script."""
