"""Parsing and evaluating formulas, and knowing which results to trust."""
