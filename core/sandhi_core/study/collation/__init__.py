"""What is made of a collation: its rows and tables, and the edition in the formats for print."""
