"""Lays checks out as workbooks, reads schedules, recalculates and reports; and the command line."""
