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
  required: [modes >= 2, lower_mean < 0 < upper_mean]

- id: subsong_decided
  source: Blättler 2013, 6.1.1, Fig. 6.3
  claim: Nearly all files are sorted at a probability of 99%.
  published: 177 of 5,534 undecided (3.2%)
  criterion: >-
    Under 15% are undecided, and at least 95% of the others are right; at most twice the published
    share is undecided.
  from: fig6_3
  required: [undecided_share < 0.15, decided_accuracy >= 0.95]
  detail: [undecided_share <= 0.064]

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

- id: tracking_rises
  source: Blättler 2013, 6.2, Fig. 6.4B
  claim: Summed features rise with age, under the first day's filters as under the last day's.
  published: a clear positive trend for both
  criterion: With length and loudness controlled, both slopes have 95% intervals above 0.
  from: fig6_4
  about_birds: true
  required: [last_age_slope_low > 0, first_age_slope_low > 0]

- id: tracking_saturates
  source: Blättler 2013, 6.2, Fig. 6.4B
  claim: The rise ends near day 70 under the first day's filters, and goes on under the last day's.
  published: ends around day 70 to 75
  criterion: >-
    The first filters' sum rises until day 70, and from day 75 at under a quarter of that slope;
    the last filters' sum still rises from day 75 (95% intervals).
  from: fig6_4
  about_birds: true
  required: [first_early_slope_low > 0, first_late_over_early < 0.25, last_late_slope_low > 0]

- id: tracking_within_day
  source: Blättler 2013, 6.2, Fig. 6.4A
  claim: Summed features rise from morning to evening, and fall back overnight.
  published: a clear in-day trend and reset
  criterion: >-
    Under the last day's filters, the 95% interval of the slope within days lies above 0 and that
    of the overnight change below 0; the same holds under the first day's.
  from: fig6_4
  about_birds: true
  required: [last_day_slope_low > 0, last_overnight_high < 0]
  detail: [first_day_slope_low > 0, first_overnight_high < 0]

- id: tracking_like_entropy
  source: Blättler 2013, 6.2
  claim: The variance of Wiener entropy shows the same daily rise and overnight fall.
  published: in accordance with earlier studies
  criterion: Its slope within days lies above 0, and its overnight change below 0 (95% intervals).
  from: fig6_4
  about_birds: true
  required: [entropy_variance_day_slope_low > 0, entropy_variance_overnight_high < 0]
