- id: voysey_first_component
  source: Voysey 2006, 4.2
  claim: Gabor functions fit the first spectral and temporal component of Field L STRFs well.
  published: 0.93 (spectral) and 0.84 (temporal) in the worked example
  criterion: Over the Field L cells both median similarity indices exceed 0.8, and reach the example's.
  from: voysey_fig11
  about_birds: true
  required: [field_l_si_spectral > 0.8, field_l_si_temporal > 0.8]
  detail: [field_l_si_spectral >= 0.926, field_l_si_temporal >= 0.836]

- id: voysey_second_component
  source: Voysey 2006, 5.1
  claim: The fits are good for the first two components of every STRF.
  published: good for all STRFs modelled
  criterion: >-
    Of the similarity indices of the Field L cells' first two components, as far as they pass the
    noise threshold, the median exceeds 0.8, and so does the least.
  from: voysey_fig11
  about_birds: true
  required: [field_l_si_two_median > 0.8]
  detail: [field_l_si_two_least > 0.8]

- id: voysey_few_components
  source: Voysey 2006, 3.3.5
  claim: Few components of a Field L STRF rise above the noise of its acausal half.
  published: typically at most 4
  criterion: Counted on the whole STRF, as the report does, the median over the Field L cells is at most 4.
  from: voysey_fig7
  about_birds: true
  required: [field_l_components_whole <= 4]

- id: voysey_separability
  source: Voysey 2006, 3.6
  claim: The procedure models separable and inseparable STRFs about equally well.
  published: comparably well
  criterion: >-
    Among the main model's fields, the median MSE of the half with the lower α_d is within 0.1 of
    that of the other half.
  from: voysey_fig14
  required: [-0.1 < mse_inseparable_minus_separable < 0.1]

- id: voysey_rates
  source: Voysey 2006, 5.2.1 and 6.1
  claim: The firing rate of a Gabor model closely follows that of the cell.
  published: the envelope is kept and some fine structure lost
  criterion: >-
    On held-out songs, the Field L cells' Gabor models correlate with the recorded rate at r > 0.5
    on average, and keep over 90% of the correlation that their STRFs reach.
  from: cells_prediction
  about_birds: true
  required: [field_l_gabor_r > 0.5]
  detail: [field_l_gabor_share > 0.9]

- id: voysey_learned_fields
  source: this project, after Voysey 2006, 5.1
  claim: Gabor functions also fit the first components of the fields that the model learns.
  published: not asked
  criterion: Both median similarity indices exceed 0.8, for the main and for the low-density model.
  from: voysey_fig11
  required: [main_si_spectral > 0.8, main_si_temporal > 0.8]
  detail: [low_density_si_spectral > 0.8, low_density_si_temporal > 0.8]

- id: voysey_sorting
  source: Voysey 2006, 4.3
  claim: Sorting the population response by CF or by TBW brings correlated neurons together.
  published: shown for 10 cells, without a number
  criterion: >-
    Among the main model's Gabor models, neighbours' rates correlate more in the CF order than in
    95% of random orders, and so they do in the TBW order.
  from: voysey_fig16
  required: [neighbours_by_cf > neighbours_by_chance]
  detail: [neighbours_by_tbw > neighbours_by_chance]

- id: cells_linear
  source: this project, after Blättler 2013, 2.2.2 and Greene 2009, 2
  claim: Both estimators give STRFs that predict the cells' responses to songs left out.
  published: not asked
  criterion: Each estimator reaches over half of the trial-to-trial ceiling, on average and in every cell.
  from: cells_prediction
  about_birds: true
  required: [reverse_correlation_share > 0.5, pseudo_inverse_share > 0.5]
  detail: [least_linear_share > 0.5]

- id: cells_mu
  source: Blättler 2013, 2.2.2
  claim: The best μ for reverse correlation lies between 0.1 and 1.
  published: 0.1 to 1
  criterion: The median of the cells' cross-validated μ lies in that range, and so does each cell's.
  from: cells_fields
  about_birds: true
  required: [0.099 < mu_median < 1.01]
  detail: [mu_least > 0.099, mu_greatest < 1.01]

- id: cells_tolerance
  source: Greene et al. 2009, 3
  claim: A tolerance of 0.004 is among those that cross-validation picks for real cells.
  published: 0.004 is within the range used for Field L
  criterion: 0.004 lies between the least and the greatest tolerance picked for the cells.
  from: cells_fields
  about_birds: true
  required: [tolerance_least <= 0.004 <= tolerance_greatest]

- id: cells_recovery
  source: this project
  claim: Both estimators recover the known STRFs of simulated cells.
  published: not asked
  criterion: The median similarity of estimated and planted STRFs exceeds 0.7 for each estimator.
  from: cells_fields
  required: [reverse_correlation_recovery > 0.7, pseudo_inverse_recovery > 0.7]

- id: cells_sparse_against_linear
  source: this project
  claim: The sparse model's thresholded outputs predict real cells better than a linear STRF.
  published: not asked
  criterion: >-
    The mean gain in held-out r over reverse correlation has a 95% interval above 0; so has the
    gain over the same STRF followed by a fitted nonlinearity.
  from: cells_prediction
  about_birds: true
  required: [gain_over_linear_low > 0]
  detail: [gain_over_nonlinearity_low > 0]

- id: cells_sparse_against_whitening
  source: this project
  claim: The sparse model's thresholded outputs predict real cells better than whitening alone.
  published: not asked
  criterion: >-
    The mean gain in held-out r has a 95% interval above 0, both over the whitened currents and
    over the same currents thresholded.
  from: cells_prediction
  about_birds: true
  required: [gain_over_whitened_low > 0, gain_over_whitened_thresholded_low > 0]

- id: cells_among_learned_fields
  source: this project, after Greene 2009, 4
  claim: Field L cells are tuned like the fields that the low-density model learns.
  published: not asked
  criterion: >-
    Of the Field L cells' values of F_peak, W_f, W_t, Q, BMF and SI, over half lie within the
    central 90% of the low-density model's; all of them do.
  from: cells_tuning
  about_birds: true
  required: [field_l_within_low_density > 0.5]
  detail: [field_l_within_low_density >= 1]
