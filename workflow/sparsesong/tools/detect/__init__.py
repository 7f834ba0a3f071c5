"""Find subsong among calls and cage noise (thesis 6.1)."""
