"""The public calls that colour, match and verify, and their results."""
