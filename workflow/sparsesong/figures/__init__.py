"""Drawing only: each function turns a computed result into a Matplotlib figure."""
