"""Audio, sample sheets, annotations and spectrograms."""
