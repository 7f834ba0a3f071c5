"""The reversal with one thing changed at a time (thesis 5.3.4)."""
