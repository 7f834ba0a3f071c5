"""The receptive fields that the model learns (thesis 5.3.1)."""
