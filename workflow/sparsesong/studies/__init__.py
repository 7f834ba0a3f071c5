"""One folder a study: its computing, jobs, drawing, captions and claims."""
