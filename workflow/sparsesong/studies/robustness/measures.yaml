terms:
  other: {rev: BOS-REV, con: BOS-CON}
  case:
    main: main model
    window_25: short window
    window_100: long window
    neurons_100: fewest neurons
    neurons_200: fewer neurons
    neurons_800: more neurons
    threshold_2: trained at a middle θ
    threshold_5: trained at a high θ
    expected: y0 at the mean subthreshold current
    determinant: det W = 1
    rotation: W a rotation
    overcomplete: overcomplete
    infomax: Bell-Sejnowski
    seed_2: second random start
    seed_3: third random start
    seed_4: fourth random start
    seed_5: fifth random start
    many_cons: trained with the corpus too
    trained_cons: against the training CONs
    noise_none: no noise
    noise_low: noise k = 0.5
    noise_high: noise k = 2
    binary: binary firing
  group:
    reference: in the main model
    window: over window lengths
    neurons: over numbers of neurons
    training: over training thresholds
    minimum: with y0 at the mean subthreshold current
    constraint: over constraints
    overcomplete: in the overcomplete model
    infomax: after Bell and Sejnowski's ICA
    seed: over random starts
    songs: over sets of songs
    noise: over levels of noise
    firing: with binary firing
measures:
  "{case}_{other}_turn": "{case}: median {other} d′ turns positive [θ]"
  "{case}_{other}_mean_turn": "{case}: mean {other} d′ turns positive [θ]"
  "{case}_{other}_at_{theta}": "{case}: median {other} d′ at θ = {theta}"
  "{case}_magnitude": "{case}: mean magnitude of the median d′"
  "{group}_percent_reversing": medians that reverse, {group} [%]
  "{group}_earliest": earliest turn, {group} [θ]
  "{group}_latest": latest turn, {group} [θ]
  noise_percent_shrinking: medians that more noise brings nearer to zero [%]
