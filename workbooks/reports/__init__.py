"""CSV, JSON and the function reference, from results."""
