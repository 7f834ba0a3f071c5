"""Follow song through development (thesis 6.2)."""
