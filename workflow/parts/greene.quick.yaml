greene: {widths_ms: [5, 20, 50], mus: [0.03, 0.1, 0.3, 1], starts: 2, steps: 300}
