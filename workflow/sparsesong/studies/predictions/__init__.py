"""What the thesis states or predicts without a figure (5.3.4, 7.1.1 and 7.1.6)."""
