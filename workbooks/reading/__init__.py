"""From the files that users have to load cases."""
