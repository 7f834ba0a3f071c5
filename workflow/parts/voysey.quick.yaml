real_neurons: {frame_ms: 4, field_ms: 60, score_ms: 12, folds: 4, thresholds: [0, 1], delays_ms: [0, 4]}
voysey: {neurons: 40}
