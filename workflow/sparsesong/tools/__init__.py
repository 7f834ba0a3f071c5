"""What users run on their own files. The modules here serve more than one tool."""
