"""Currents, firing rates and what they encode (thesis 5.3.2 and 5.3.3)."""
