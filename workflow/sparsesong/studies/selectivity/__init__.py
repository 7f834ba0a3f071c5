"""Preference for the bird's own song (thesis 5.3.4 and 5.3.5)."""
