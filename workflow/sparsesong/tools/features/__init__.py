"""Segment syllables and measure their acoustic features (Schachter 2016)."""
