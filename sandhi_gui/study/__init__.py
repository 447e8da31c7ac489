"""Distribution, n-grams, export and saved searches. None works until it is looked at or used."""
