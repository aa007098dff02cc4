"""The search for the smallest bearing that passes."""
