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
  songs: The two trained CONs (5.3.4), and the training BOS.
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
