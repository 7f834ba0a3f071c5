- id: features_bimodal
  source: Blättler 2013, 6.1.1, Fig. 6.2
  claim: The filters' maxima look unimodal, but their logarithms are bimodal.
  published: the sum of two log-normal distributions
  criterion: Two Gaussians fitted to the log features have two peaks, and one on a linear scale.
  from: fig6_2
  required: [log_modes >= 2]
  detail: [linear_modes <= 1]

- id: features_overlap
  source: Blättler 2013, 6.1.1, Fig. 6.2
  claim: A single feature cannot be put down as present or absent.
  published: too close to attribute
  criterion: Most features belong to neither Gaussian with a probability of 99%.
  from: fig6_2
  required: [ambiguous_share > 0.5]

- id: subsong_bimodal
  source: Blättler 2013, 6.1.1, Fig. 6.3
  claim: With about 50 tags, the next day's files fall in two modes, one on each side of the hyperplane.
  published: clearly bimodal
  criterion: The two fitted Gaussians make two peaks, and their means have opposite signs.
  from: fig6_3
  required: [free_modes >= 2, free_lower_mean < 0 < free_upper_mean]

- id: subsong_decided
  source: Blättler 2013, 6.1.1, Fig. 6.3
  claim: Nearly all files are sorted at a probability of 99%.
  published: 177 of 5,534 undecided (3.2%)
  criterion: >-
    Under 15% are undecided, and at least 95% of the others are right; at most twice the published
    share is undecided.
  from: fig6_3
  required: [free_undecided_share < 0.15, free_decided_accuracy >= 0.95]
  detail: [free_undecided_share <= 0.064]

- id: detection_beats_amplitude
  source: Blättler 2013, 6.1
  claim: Sparse features find a juvenile's sounds better than level does.
  published: stated, not measured
  criterion: >-
    On held-out subsong files (or, without labels, vocal windows against cage noise) the 95%
    interval of the lead in AUC over an amplitude detector lies above 0.
  from: subsong_scores
  required: [lead_over_amplitude > 0, lead_over_amplitude_low > 0]

- id: detection_beats_heuristics
  source: Blättler 2013, 6.1
  claim: Sparse features find a juvenile's sounds better than heuristic features do.
  published: stated, not measured
  criterion: >-
    On the same task, the AUC exceeds that of an SVM on Wiener entropy and band power; the 95%
    interval of the lead lies above 0.
  from: subsong_scores
  required: [lead_over_entropy_power > 0]
  detail: [lead_over_entropy_power_low > 0]
