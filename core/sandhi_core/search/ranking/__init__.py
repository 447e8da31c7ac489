"""Judge a hit by how well the string around it divides into words with the hit as one of them."""
