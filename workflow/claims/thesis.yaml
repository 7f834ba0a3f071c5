# The testable statements of Blättler (2013). docs/contributing.md explains the keys.
#
# Where the thesis says "about", the criterion allows 1 either way on a threshold, a factor of 2
# on a fraction of active neurons, and 25% on any other quantity.

- id: reversal_rev
  source: Blättler 2013, 5.3.4, Fig. 5.11
  claim: As the threshold rises, the median neuron turns from preferring REV to preferring BOS.
  published: turns near θ = 3
  criterion: The median d′ is negative at θ = 0 and turns positive for good; it turns between 2 and 4.
  from: fig5_11
  required: [rev_at_0 < 0, rev_turn < inf]
  detail: [2 <= rev_turn <= 4]

- id: reversal_con
  source: Blättler 2013, 5.3.4, Fig. 5.11
  claim: As the threshold rises, the median neuron turns from preferring CON to preferring BOS.
  published: turns near θ = 5
  criterion: The median d′ is negative at θ = 0 and turns positive for good; it turns between 4 and 6.
  from: fig5_11
  required: [con_at_0 < 0, con_turn < inf]
  detail: [4 <= con_turn <= 6]

- id: dense_antipreference
  source: Blättler 2013, 5.3.4
  claim: At low thresholds most neurons prefer REV and CON to BOS.
  published: from θ = 0 up to 3
  criterion: Both medians are negative at θ = 0; they still are at θ = 1 and 2.
  from: fig5_11
  required: [rev_at_0 < 0, con_at_0 < 0]
  detail: [rev_at_1 < 0, con_at_1 < 0, rev_at_2 < 0, con_at_2 < 0]

- id: sparse_preference
  source: Blättler 2013, 5.3.4
  claim: At high thresholds the median and the mean d′ all favour BOS.
  published: all four are positive from θ = 5
  criterion: Both medians and both means turn positive for good; all have done so by θ = 5.
  from: fig5_11
  required: [rev_turn < inf, con_turn < inf, rev_mean_turn < inf, con_mean_turn < inf]
  detail: [rev_turn <= 5, con_turn <= 5, rev_mean_turn <= 5, con_mean_turn <= 5]

- id: con_over_artificial
  source: Blättler 2013, 5.3.4, Fig. 5.12
  claim: The median neuron prefers CON to pips, ripples and white noise.
  published: at every θ from 0
  criterion: All three medians turn or stay positive at high thresholds; none is ever negative.
  from: fig5_12
  required: [pips_turn < inf, ripples_turn < inf, noise_turn < inf]
  detail: [pips_lowest > 0, ripples_lowest > 0, noise_lowest > 0]

- id: tones_reversal
  source: Blättler 2013, 5.3.4, Fig. 5.12
  claim: Tones are preferred to CON at low thresholds, and CON to tones at high ones.
  published: tones up to θ = 1, CON from θ = 2
  criterion: The median d′ is negative at θ = 0 and turns positive for good; it turns between 1 and 2.
  from: fig5_12
  required: [tones_at_0 < 0, tones_turn < inf]
  detail: [1 <= tones_turn <= 2]

- id: second_layer_reversal
  source: Blättler 2013, 5.3.5, Fig. 5.13
  claim: Above a dense first layer, a second layer prefers BOS only at high thresholds of its own.
  published: BOS preference is confined to high θ2
  criterion: >-
    With the lowest first-layer threshold, both medians turn positive for good; neither is
    positive at θ2 = 0.
  from: fig5_13
  required: [rev_turn < inf, con_turn < inf]
  detail: [rev_at_0 < 0, con_at_0 < 0]

- id: many_subfields
  source: Blättler 2013, 5.3.1, Fig. 5.2A
  claim: Without a cost on weights, an STRF has many subfields.
  published: more than six
  criterion: The median STRF has more than six connected regions beyond a third of its peak.
  from: fig5_2
  required: [subfields_dense > 6]

- id: low_density_fields
  source: Blättler 2013, 5.3.1, Fig. 5.2B
  claim: A cost on weights pushes many of them to zero and leaves fewer subfields.
  published: at c_s = 0.2
  criterion: >-
    The median STRF has fewer weights beyond a tenth of its peak, and fewer subfields, than in the
    main model.
  from: fig5_2
  required: [percent_weights_low < percent_weights_dense, subfields_low < subfields_dense]

- id: reliable_currents
  source: Blättler 2013, 5.3.1, Fig. 5.3C
  claim: Most neurons respond reliably to different renditions of BOS.
  published: most cells
  criterion: In over half of the neurons, currents to aligned renditions correlate above 0.5.
  from: fig5_3
  required: [percent_reliable > 50]

- id: peaks_in_syllables
  source: Blättler 2013, 5.3.1, Fig. 5.3D
  claim: Currents peak during syllables far more often than during gaps.
  published: many more peaks in syllables
  criterion: Over half of the peaks lie in syllables; they are also denser there, per unit time.
  from: fig5_3
  required: [percent_peaks_in_syllables > 50]
  detail: [percent_peaks_in_syllables > percent_time_in_syllables]

- id: pitch_detectors
  source: Blättler 2013, 5.3.1, Fig. 5.4E
  claim: Two neurons detect the low and the high renditions of one harmonic stack.
  published: R² = 0.68 and 0.69
  criterion: >-
    On held-out renditions one current falls with pitch and the other rises; each R² is at least
    0.51.
  from: fig5_4
  required: [r_low < 0, r_high > 0]
  detail: [r2_low >= 0.51, r2_high >= 0.51]

- id: pitch_division
  source: Blättler 2013, 5.3.1, Fig. 5.4C and D
  claim: On any rendition of the stack, one of the two neurons peaks but not both.
  published: an L-shaped scatter
  criterion: >-
    On held-out renditions the peak currents are anticorrelated; in over half, exactly one
    exceeds 3.
  from: fig5_4
  required: [peak_correlation < 0]
  detail: [percent_one_peaks > 50]

- id: strf_recovery
  source: Blättler 2013, 5.3.1, Fig. 5.5
  claim: Reverse correlation recovers an STRF wherever the linear model predicts at all.
  published: strong resemblance in all cases with cc > 0.1
  criterion: Of the estimates with cc > 0.1, the median correlates above 0.5 with the truth; all do.
  from: fig5_5
  required: [median_resemblance > 0.5]
  detail: [lowest_resemblance > 0.5]

- id: strf_stability
  source: Blättler 2013, 5.3.1, Fig. 5.5
  claim: Estimated STRFs change little as the firing threshold rises.
  published: little change
  criterion: >-
    A neuron's estimates at the lowest and the highest threshold with cc > 0.1 correlate above 0.5
    at the median.
  from: fig5_5
  required: [stability > 0.5]

- id: emtf_extent
  source: Blättler 2013, 5.3.1, Fig. 5.6A
  claim: The ensemble passes mainly slow temporal and coarse spectral modulations.
  published: within ±80 Hz and up to 2 cycles/kHz, with a ridge to 3
  criterion: >-
    Over half of the power lies within ±80 Hz and 3 cycles/kHz; nine tenths of it lie within 60 to
    100 Hz and within 1.5 to 3.75 cycles/kHz.
  from: fig5_6
  required: [percent_power_inside > 50]
  detail: [60 <= temporal_extent_hz <= 100, 1.5 <= spectral_extent <= 3.75]

- id: emtf_gap
  source: Blättler 2013, 5.3.1, Fig. 5.6A
  claim: The eMTF has a gap around zero temporal modulation.
  published: a small gap
  criterion: Below 2 cycles/kHz, the amplitude at 0 Hz is under nine tenths of its peak over rates.
  from: fig5_6
  required: [gap_depth < 0.9]

- id: emtf_ridge
  source: Blättler 2013, 5.3.1, Fig. 5.6A
  claim: Between 2 and 3 cycles/kHz the modulation is purely spectral.
  published: energy around 0 Hz
  criterion: In that band, over half of the power lies within ±20 Hz.
  from: fig5_6
  required: [percent_ridge_slow > 50]

- id: amplification
  source: Blättler 2013, 5.3.1, Fig. 5.6B
  claim: W amplifies the leading principal components and suppresses the last.
  published: most near the 10th component
  criterion: >-
    The mean gain is above 1.01 in the first tenth of the components and below 0.99 in the last;
    the largest lies between the 5th and the 20th.
  from: fig5_6
  required: [gain_first > 1.01, gain_last < 0.99]
  detail: [5 <= most_amplified <= 20]

- id: asymmetric_currents
  source: Blättler 2013, 5.3.2, Fig. 5.7A
  claim: Currents have many positive outliers and few negative ones.
  published: a heavy positive tail
  criterion: To BOS, currents above 4 are at least three times as common as those below -4.
  from: fig5_7
  required: [tail_asymmetry >= 3]

- id: gaussian_negative_side
  source: Blättler 2013, 5.3.2, Fig. 5.7A
  claim: Negative currents are close to a unit Gaussian, and the peak lies a little below zero.
  published: unit variance; peak shifted to the negative side
  criterion: The RMS of the negative currents to BOS is 0.75 to 1.25; their density peaks below 0.
  from: fig5_7
  required: [0.75 <= negative_rms <= 1.25]
  detail: [mode < 0]

- id: bos_tail
  source: Blättler 2013, 5.3.2, Fig. 5.7A
  claim: Large currents come mostly from BOS, and small positive ones from REV and CON.
  published: the densities cross
  criterion: >-
    Currents above 5 are commoner to BOS than to REV and CON; those from 1 to 2 are rarer.
  from: fig5_7
  required: [large_bos_to_rev > 1, large_bos_to_con > 1]
  detail: [small_bos_to_rev < 1, small_bos_to_con < 1]

- id: bos_tail_low_density
  source: Blättler 2013, 5.3.2, Fig. 5.7B
  claim: Low-density STRFs keep the heavier tail for BOS, but tell it less well from REV.
  published: REV lies closer to BOS
  criterion: >-
    With c_s = 0.2, currents above 5 are commoner to BOS than to REV and CON; the ratio to REV is
    smaller than without.
  from: fig5_7
  required: [low_large_bos_to_rev > 1, low_large_bos_to_con > 1]
  detail: [low_large_bos_to_rev < large_bos_to_rev]

- id: density_apart_from_sparseness
  source: Blättler 2013, 5.3.1
  claim: The density of STRFs can be lowered without changing how sparse the responses are.
  published: independently
  criterion: The fractions of currents to BOS above 3, with and without c_s, agree within a factor of 2.
  from: fig5_7
  required: [0.5 <= sparseness_ratio <= 2]

- id: lognormal_rates
  source: Blättler 2013, 5.3.2.1, Fig. 5.8
  claim: Mean firing rates are fitted better by a log-normal than by an exponential density.
  published: for θ from 0 to 8, most clearly at low θ
  criterion: >-
    At the lowest threshold the log-normal has the better AIC for most BOS and most CON songs; so
    it has at every threshold.
  from: fig5_8
  required: [percent_lognormal_bos_low > 50, percent_lognormal_con_low > 50]
  detail: [percent_lognormal_worst > 50]

- id: independence
  source: Blättler 2013, 5.3.2.2, Fig. 5.9
  claim: Training brings the number of coactive neurons closer to a binomial than whitening does.
  published: at θ = 2, and at nearly all firing densities
  criterion: >-
    On held-out songs, the KL divergence at θ = 2 is smaller after training; at matched densities
    it is smaller in at least 80% of those tested.
  from: fig5_9
  required: [kl_trained < kl_whitened]
  detail: [percent_densities_closer >= 80]

- id: fraction_active
  source: Blättler 2013, 5.3.3, Fig. 5.10D
  claim: Half of the neurons are active at θ = 0, and few at high thresholds.
  published: 50% at θ = 0, 20% at 1, 1 to 2% at 3, 0.4% at 5, 0.1% at 9
  criterion: >-
    With the model's noise, 37.5 to 62.5% are active to BOS at θ = 0 and 0.5 to 4% at 3; the other
    three are within a factor of 2.
  from: fig5_10
  required: [37.5 <= active_at_0 <= 62.5, 0.5 <= active_at_3 <= 4]
  detail: [10 <= active_at_1 <= 40, 0.2 <= active_at_5 <= 0.8, 0.05 <= active_at_9 <= 0.2]

- id: error_monotonic
  source: Blättler 2013, 5.3.3, Fig. 5.10E
  claim: Reconstruction errors grow with the firing threshold.
  published: in all cases
  criterion: No error, for BOS, CON or REV, falls from one threshold to the next.
  from: fig5_10
  required: [smallest_error_step >= 0]

- id: error_below_whitening
  source: Blättler 2013, 5.3.3, Fig. 5.10E
  claim: At a given threshold, the sparse code reconstructs much better than whitening alone.
  published: much better
  criterion: >-
    For BOS the error is lower at every threshold from 0 to 5; on average it is at least a tenth
    lower.
  from: fig5_10
  required: [worst_error_to_whitened < 0.999]
  detail: [mean_error_to_whitened <= 0.9]

- id: rates_below_whitening
  source: Blättler 2013, 5.3.3
  claim: At low thresholds the sparse code fires less than whitening alone.
  published: up to θ = 1.3
  criterion: Its mean rate to BOS is lower at θ = 0; it becomes the higher between 0.3 and 2.3.
  from: fig5_10
  required: [rate_to_whitened_at_0 < 0.999]
  detail: [0.3 <= rate_crossing <= 2.3]

- id: error_order
  source: Blättler 2013, 5.3.3, Fig. 5.10E
  claim: Reconstruction errors rise from BOS to CON to REV.
  published: at every positive threshold
  criterion: REV's error exceeds BOS's at every θ from 1 to 5; CON's lies between at each.
  from: fig5_10
  required: [percent_rev_above_bos >= 100]
  detail: [percent_con_between >= 100]

- id: error_approximation
  source: Blättler 2013, Eq. 4.46
  claim: The subthreshold cost approximates the reconstruction error.
  published: within 4% at θ = 0, and closer above
  criterion: For BOS the two differ by at most 4% at θ = 0; they differ by less at θ = 3.
  from: fig5_10
  required: [percent_mismatch_at_0 <= 4]
  detail: [percent_mismatch_at_3 < percent_mismatch_at_0]

- id: weighted_averaging
  source: Blättler 2013, Eq. 4.50
  claim: Weighting windows by their inverse variance improves a reconstruction only marginally.
  published: marginally better
  criterion: At θ = 3 the squared error of BOS spectrograms changes by under 10%; it does fall.
  from: fig5_10
  required: [-10 < percent_gain_weighted < 10]
  detail: [percent_gain_weighted > 0]

- id: robust_windows
  source: Blättler 2013, 5.3.4
  claim: The reversal survives windows of 25 and 100 ms, and comes earlier with longer ones.
  published: near θ = 4 at 25 ms, and 2 to 3 at 100 ms
  criterion: >-
    Both medians start negative and turn positive in both models; they turn within 1 of the
    published thresholds.
  from: robustness_turns
  required: [window_percent_reversing >= 100]
  detail:
    - 3 <= window_25_rev_turn <= 5
    - 3 <= window_25_con_turn <= 5
    - 1 <= window_100_rev_turn <= 4
    - 1 <= window_100_con_turn <= 4

- id: robust_neurons
  source: Blättler 2013, 5.3.4
  claim: The reversal survives 100, 200 and 800 neurons.
  published: between θ = 2 and 5
  criterion: Both medians start negative and turn positive in each model; all turn between 2 and 5.
  from: robustness_turns
  required: [neurons_percent_reversing >= 100]
  detail: [neurons_earliest >= 2, neurons_latest <= 5]

- id: robust_training_threshold
  source: Blättler 2013, 5.3.4
  claim: The threshold used in training has little effect on the reversal.
  published: near θ = 3 to 4 after training at 0, 2 and 5
  criterion: Both medians start negative and turn positive in each model; all turn between 2 and 5.
  from: robustness_turns
  required: [training_percent_reversing >= 100]
  detail: [training_earliest >= 2, training_latest <= 5]

- id: robust_constraints
  source: Blättler 2013, 4.3.1
  claim: Constraining det W = 1 or WᵀW = I gives qualitatively the same results.
  published: not qualitatively different
  criterion: Both medians start negative and turn positive under both constraints.
  from: robustness_turns
  required: [constraint_percent_reversing >= 100]

- id: robust_overcomplete
  source: Blättler 2013, 4.3.3 and 5.3.4
  claim: The reversal does not depend on model details, such as a square W.
  published: very robust
  criterion: Both medians start negative and turn positive in an overcomplete model.
  from: robustness_turns
  required: [overcomplete_percent_reversing >= 100]

- id: robust_binary
  source: Blättler 2013, 5.3.4
  claim: The reversal holds for binary firing too.
  published: between θ = 2 and 5
  criterion: Both medians start negative and turn positive; both turn between 2 and 5.
  from: robustness_turns
  required: [firing_percent_reversing >= 100]
  detail: [firing_earliest >= 2, firing_latest <= 5]

- id: noise_scales_selectivity
  source: Blättler 2013, 5.3.4
  claim: More noise brings the median d′ towards zero.
  published: at any threshold
  criterion: >-
    The mean magnitude of the medians over θ is smaller at k = 2 than at k = 0.5; it is smaller at
    every threshold.
  from: robustness_turns
  required: [noise_high_magnitude < noise_low_magnitude]
  detail: [noise_percent_shrinking >= 100]

- id: robust_trained_cons
  source: Blättler 2013, 5.3.4
  claim: BOS-CON selectivity reverses against the trained CONs as it does against new ones.
  published: near θ = 3 to 4
  criterion: Against the training CONs the median starts negative and turns positive; it turns between 2 and 5.
  from: robustness_turns
  required: [trained_cons_con_at_0 < 0, trained_cons_con_turn < inf]
  detail: [2 <= trained_cons_con_turn <= 5]

- id: many_cons_delay
  source: Blättler 2013, 5.3.4
  claim: With over 20 other birds in training, the median turns to BOS far later than the mean.
  published: median from θ = 8, mean from θ = 3
  criterion: >-
    The mean BOS-CON d′ turns positive before the median; the median turns between 7 and 9, and the
    mean between 2 and 4.
  from: robustness_turns
  required: [many_cons_con_mean_turn < many_cons_con_turn]
  detail: [7 <= many_cons_con_turn <= 9, 2 <= many_cons_con_mean_turn <= 4]

- id: robust_infomax
  source: Blättler 2013, 5.3.4.1
  claim: Bell and Sejnowski's ICA with symmetric rectification reverses too, at higher thresholds.
  published: θ = 4 for REV and near 7 for CON
  criterion: Both medians start negative and turn positive; they turn within 1 of the published thresholds.
  from: robustness_turns
  required: [infomax_percent_reversing >= 100]
  detail: [3 <= infomax_rev_turn <= 5, 6 <= infomax_con_turn <= 8]

- id: robust_seeds
  source: Blättler 2013, 5.3.4
  claim: The reversal does not depend on the random start of training.
  published: very robust
  criterion: Both medians start negative and turn positive for each of five seeds.
  from: robustness_turns
  required: [seed_percent_reversing >= 100]

- id: models_field_l_and_hvc
  source: Blättler 2013, 5.3.4
  claim: The low-threshold regime models field L, and the high-threshold regime models HVC.
  published: by comparison with the literature
  criterion: Recorded neurons of both areas, tested with their own bird's song, show the model's d′.
  untestable: No recordings of responses to a bird's own song are among the inputs.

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

- id: noise_neurons
  source: Blättler 2013, 6.3
  claim: When some training songs carry a monitor's whine, a few neurons come to code the whine.
  published: 5 of 160 neurons
  criterion: >-
    At least one neuron, and at most a tenth of them, is picked by the regularity of its current;
    the picked neurons carry over half of what the whine changes in held-out currents. They number 3 to 8.
  from: fig6_5
  required: [noise_neurons >= 1, noise_neurons_percent <= 10, whine_share > 0.5]
  detail: [3 <= noise_neurons <= 8]

- id: noise_vanishes
  source: Blättler 2013, 6.3
  claim: The whine vanishes from a reconstruction that leaves those neurons out.
  published: vanished, by eye and ear
  criterion: >-
    In the gaps of held-out songs the whine's bands are at least 6 dB lower than in the
    reconstruction from all neurons, and end within 3 dB of the song without whine.
  from: fig6_5
  required: [exclusion_gain_db >= 6]
  detail: [thesis_left_db <= 3]

- id: noise_song_unharmed
  source: Blättler 2013, 6.3
  claim: Leaving the noise neurons out does not affect the song.
  published: unaffected, by eye and ear
  criterion: >-
    With at least one neuron left out, the spectrogram's RMS error within syllables is less than
    1 dB above that of the reconstruction from all neurons.
  from: fig6_5
  required: [noise_neurons >= 1, exclusion_damage_db < 1]

- id: separation_patterns
  source: Blättler 2013, 6.4
  claim: Filters assigned by selectivity recover each bird's pattern from a mixture of two.
  published: both songs recovered, with slight distortion of their power
  criterion: >-
    Over held-out mixtures, each bird's reconstructed spectrogram correlates more with its own
    song than with the other bird's, and more than the mixture's spectrogram does.
  from: fig6_6
  required: [bos_own_minus_other > 0, con_own_minus_other > 0]
  detail: [bos_own_minus_mixture > 0, con_own_minus_mixture > 0]

- id: separation_con_cleaner
  source: Blättler 2013, 6.4
  claim: The separated CON is less distorted than the separated BOS.
  published: by ear only
  criterion: >-
    The thesis's reconstructions, given the mixture's phases so that waveforms can be compared,
    have a higher mean SI-SDR for CON than for BOS.
  from: fig6_6
  required: [con_minus_bos_db > 0]

- id: separation_sharing
  source: Blättler 2013, 6.4
  claim: Separation improves when the unselective filters serve both birds.
  published: proposed, not tried
  criterion: >-
    A mask from all filters, each shared between the birds, has a higher mean SI-SDR than the mask
    from the selective filters alone.
  from: fig6_6
  required: [shared_minus_selective_db > 0]
