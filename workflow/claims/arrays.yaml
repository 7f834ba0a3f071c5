# Schachter (2016), chapter 1. A result from the simulated recording marks itself untestable, so
# these criteria decide a verdict only on a real one (the config key `arrays`).
- id: schachter_encoders
  source: Schachter 2016, Fig. 1.5c
  claim: Acoustic features predict most units' rates and most electrodes' LFP power, best at 80-190 Hz.
  published: most neurons and electrodes; best at 80-190 Hz
  criterion: Over half of the rate and of the LFP encoders reach R² = 0.05; 80-190 Hz has the highest mean R².
  from: schachter_fig1_5
  required: [fitted_rate > 50, fitted_lfp > 50]
  detail: [r2_high > r2_rate, r2_high > r2_mid, r2_high > r2_low]
- id: schachter_amplitude
  source: Schachter 2016, Fig. 1.5a
  claim: Amplitude raises the rates of some units and lowers those of others.
  published: 62% of slopes negative
  criterion: Each sign has at least a fifth of the slopes; 52 to 72% are negative.
  from: schachter_fig1_5
  required: [20 <= negative_max_a <= 80]
  detail: [52 <= negative_max_a <= 72]
- id: schachter_saliency
  source: Schachter 2016, Fig. 1.5a
  claim: Pitch saliency raises the rates of some units and lowers those of others.
  published: 44% of slopes negative
  criterion: Each sign has at least a fifth of the slopes; 34 to 54% are negative.
  from: schachter_fig1_5
  required: [20 <= negative_saliency <= 80]
  detail: [34 <= negative_saliency <= 54]
- id: schachter_skew
  source: Schachter 2016, Fig. 1.5a
  claim: Rates fall as temporal skew rises.
  published: over 95% of slopes negative
  criterion: Most slopes are negative; over 95% are.
  from: schachter_fig1_5
  required: [negative_skew_t > 50]
  detail: [negative_skew_t > 95]
- id: schachter_frequency
  source: Schachter 2016, Table 1.1
  claim: Rates and LFP power mostly fall with mean frequency, and peaks in the tuning lie near 3 kHz.
  published: 79, 96, 96 and 78% of slopes negative; the rates' median peak is at 3,155 Hz
  criterion: Most slopes are negative for each signal; the rates' median peak is within 10% of 3,155 Hz.
  from: schachter_table1_1
  required: [negative_rate > 50, negative_low > 50, negative_mid > 50, negative_high > 50]
  detail: [2840 <= centre_rate_hz <= 3470]
- id: schachter_regions
  source: Schachter 2016, Fig. 1.6
  claim: Single electrodes decode amplitude and mean frequency better in some regions than in others, and worst in NCM.
  published: ANOVA p < 0.01 for both; NCM worst
  criterion: Both ANOVAs give p < 0.01; NCM's mean R² for the two is below every other region's.
  from: schachter_fig1_6
  required: [p_max_a < 0.01, p_mean_s < 0.01]
  detail: [ncm_margin < 0]
- id: schachter_synchrony
  source: Schachter 2016, Fig. 1.7a
  claim: Pairwise synchrony improves the decoding of amplitude and spectral shape over rates alone.
  published: paired t-tests, p < 0.01
  criterion: R² rises for Max A and Mean S; each at p < 0.01 over arrays.
  from: schachter_fig1_7
  required: [synchrony_gain_max_a > 0, synchrony_gain_mean_s > 0]
  detail: [synchrony_p_max_a < 0.01, synchrony_p_mean_s < 0.01]
- id: schachter_lfp_decodes
  source: Schachter 2016, Fig. 1.7a
  claim: LFP power decodes amplitude and mean frequency about as well as rates do, and temporal skew better.
  published: no difference at p = 0.01; LFP better for Skew T
  criterion: LFP and rates differ by under 0.1 in R² for Max A and Mean S; LFP is ahead for Skew T.
  from: schachter_fig1_7
  required: [-0.1 < lfp_gain_max_a < 0.1, -0.1 < lfp_gain_mean_s < 0.1]
  detail: [lfp_gain_skew_t > 0]
- id: schachter_ensembles
  source: Schachter 2016, Table 1.2
  claim: The code is distributed and redundant, so part of an ensemble comes near the whole.
  published: 90% of the peak R² with 24-34 of up to 60 units, or 15-21 of 32 electrodes
  criterion: On average it takes more than 2 electrodes, and under three quarters of the electrodes and units; the counts lie in the published ranges.
  from: schachter_table1_2
  required: [electrodes_needed > 2, share_of_electrodes < 0.75, share_of_units < 0.75]
  detail: [24 <= units_needed <= 34, 15 <= electrodes_needed <= 21]
- id: schachter_power
  source: Schachter 2016, Fig. 1.8a
  claim: Rates predict LFP power, better at higher frequencies, and synchrony adds to that above 30 Hz.
  published: R² rises with frequency; synchrony helps at 30-80 and 80-190 Hz
  criterion: Mean R² exceeds 0.05 and rises from band to band; synchrony raises it in the upper two.
  from: schachter_fig1_8
  required: [0.05 < r2_low < r2_mid < r2_high]
  detail: [synchrony_gain_mid > 0, synchrony_gain_high > 0]
- id: schachter_space_constants
  source: Schachter 2016, Fig. 1.8b
  claim: LFP power reflects nearby units, and more narrowly so above 30 Hz.
  published: space constants of 770, 237 and 212 µm
  criterion: The lowest band has the longest space constant; it is under 800 µm and the others under 300 µm.
  from: schachter_fig1_8
  required: [space_low_um > space_mid_um, space_low_um > space_high_um]
  detail: [space_low_um < 800, space_mid_um < 300, space_high_um < 300]
- id: schachter_cells
  source: Schachter 2016, 1.3 (the method, on single cells from another data set)
  claim: A syllable's acoustic features predict the spike rate of most auditory neurons.
  published: most neurons
  criterion: Over half of the cells reach R² = 0.05 on held-out songs, and beat all their shuffled controls.
  from: schachter_cells
  required: [fitted > 50, above_shuffles > 50]
- id: schachter_cells_frequency
  source: Schachter 2016, Table 1.1 (on single cells from another data set)
  claim: Most neurons fire less as mean frequency rises.
  published: 79% of 652 units
  criterion: Most slopes are negative.
  from: schachter_cells
  untestable: The finding is a share of hundreds of forebrain units on arrays; a few single cells, also from the midbrain and thalamus, cannot test it.
  required: [negative_mean_s > 50]
