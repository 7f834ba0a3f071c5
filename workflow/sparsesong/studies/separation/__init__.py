"""The trial of `separate` against its rivals (thesis 6.4)."""
