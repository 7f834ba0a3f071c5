"""Separate two singers (thesis 6.4)."""
