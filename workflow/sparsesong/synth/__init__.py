"""Synthetic birds, cage noise and artificial stimuli."""
