"""The trial of `denoise` against its rivals (thesis 6.3)."""
