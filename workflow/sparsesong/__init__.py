"""Nonsymmetric sparse coding of birdsong, after Blättler (2013)."""
