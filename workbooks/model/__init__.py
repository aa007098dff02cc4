"""What every room shares: cases, results, and the formulas that turn a template into a verdict."""
