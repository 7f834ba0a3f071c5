"""The jobs that belong to no single study."""
