"""A run as a whole: its configuration, provenance, report and comparison with others."""
