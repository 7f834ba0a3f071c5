"""Measures of the model, one result a figure, and the verdicts on the claims."""
