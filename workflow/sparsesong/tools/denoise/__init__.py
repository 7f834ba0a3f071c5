"""Suppress a machine's noise (thesis 6.3)."""
