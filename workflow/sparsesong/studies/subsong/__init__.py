"""The trial of `detect` against its rivals (thesis 6.1)."""
