"""Text, tables, and writing that never leaves half a file."""
