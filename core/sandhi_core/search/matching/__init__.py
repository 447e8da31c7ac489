"""From words to every place in a letter stream where the grammar lets them stand."""
