"""The trial of `track` (thesis 6.2)."""
