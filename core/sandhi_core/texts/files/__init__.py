"""Files on disk: finding, decoding, reading and saving them."""
