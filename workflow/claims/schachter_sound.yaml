# The paper says "strongly", "weakly" and "correlated" without numbers. Here strong is |r| of at
# least 0.5, weak is under 0.3, and correlated is at least 0.2, the least that its Fig. 1.3b draws.
- id: schachter_feature_groups
  source: Schachter 2016, 1.3, Fig. 1.3
  claim: The acoustic features cluster into fundamental, spectral and temporal groups.
  published: edges within groups are thicker than those between
  criterion: Mean |r| is higher within groups than between, with p < 0.05 against random groups; each group on its own is above the mean between groups.
  from: schachter_fig1_3
  about_birds: true
  required: [within_groups > between_groups, groups_p < 0.05]
  detail: [within_fundamental > between_groups, within_spectral > between_groups, within_temporal > between_groups]
- id: schachter_fundamental_group
  source: Schachter 2016, 1.3, Fig. 1.3
  claim: The mean, maximum, minimum and variation of the fundamental go closely together.
  published: strongly correlated
  criterion: Each pair of Mean, Max and Min F0 has |r| ≥ 0.5; so has CV F0 with each of them.
  from: schachter_fig1_3
  about_birds: true
  required: [f0_weakest >= 0.5]
  detail: [cv_f0_weakest >= 0.5]
- id: schachter_spectral_group
  source: Schachter 2016, 1.3, Fig. 1.3
  claim: The spectral mean, quartiles and skew go closely together.
  published: strongly correlated
  criterion: Mean S has |r| ≥ 0.5 with each quartile; so has every pair of these four and Skew S.
  from: schachter_fig1_3
  about_birds: true
  required: [mean_s_quartiles_weakest >= 0.5]
  detail: [spectral_place_weakest >= 0.5]
- id: schachter_pitch_apart_from_spectrum
  source: Schachter 2016, 1.3
  claim: The fundamental varies largely apart from the spectral envelope.
  published: weakly correlated
  criterion: Mean F0 has |r| < 0.5 with Mean S, each quartile and Skew S; all are under 0.3.
  from: schachter_fig1_3
  about_birds: true
  required: [f0_spectrum_strongest < 0.5]
  detail: [f0_spectrum_strongest < 0.3]
- id: schachter_entropy_saliency
  source: Schachter 2016, 1.3
  claim: Syllables of high spectral entropy have low pitch saliency.
  published: strongly negatively correlated
  criterion: r ≤ -0.2; it is -0.5 or lower.
  from: schachter_fig1_3
  about_birds: true
  required: [ent_s_saliency <= -0.2]
  detail: [ent_s_saliency <= -0.5]
- id: schachter_entropy_amplitude
  source: Schachter 2016, 1.3
  claim: Syllables of high temporal entropy are soft.
  published: strongly negatively correlated
  criterion: r ≤ -0.2 between Ent T and Max A; it is -0.5 or lower.
  from: schachter_fig1_3
  about_birds: true
  required: [ent_t_max_a <= -0.2]
  detail: [ent_t_max_a <= -0.5]
- id: schachter_temporal_shape
  source: Schachter 2016, 1.3
  claim: Temporal skew and kurtosis go with each other and little else.
  published: correlated with each other, not much with other features
  criterion: Their |r| is at least 0.2; their mean |r| with the other features is under 0.2.
  from: schachter_fig1_3
  about_birds: true
  required: [skew_t_kurt_t >= 0.2]
  detail: [temporal_shape_others < 0.2]
- id: schachter_std_t_duration
  source: Schachter 2016, 1.3
  claim: Std T is proportional to a syllable's duration.
  published: r = 0.99
  criterion: r ≥ 0.9; it is at least 0.98.
  from: schachter_fig1_3
  about_birds: true
  required: [std_t_duration >= 0.9]
  detail: [std_t_duration >= 0.98]
- id: schachter_free_of_duration
  source: Schachter 2016, 1.3
  claim: No other feature depends on a syllable's duration.
  published: none but Std T
  criterion: No other feature has |r| ≥ 0.5 with duration; none reaches 0.2.
  from: schachter_fig1_3
  about_birds: true
  required: [duration_strongest < 0.5]
  detail: [duration_strongest < 0.2]
- id: schachter_slow_envelopes
  source: Schachter 2016, 2.3, Fig. 2.1
  claim: The envelope of song is modulated mainly below 30 Hz.
  published: 0-30 Hz
  criterion: Over half of the modulation power lies below 30 Hz; at least 90% does.
  from: schachter_fig2_1
  about_birds: true
  required: [song_below_30 > 0.5]
  detail: [song_below_30 >= 0.9]
- id: schachter_song_rhythm
  source: Schachter 2016, 2.3, Fig. 2.1
  claim: The modulation spectrum of song has a peak at the rate of its syllables.
  published: 6-10 Hz
  criterion: The most prominent peak between 2 and 30 Hz lies at 5-12 Hz; it lies at 6-10 Hz.
  from: schachter_fig2_1
  about_birds: true
  required: [5 <= song_peak_hz <= 12]
  detail: [6 <= song_peak_hz <= 10]
- id: schachter_call_rhythm
  source: Schachter 2016, 2.3, Fig. 2.1
  claim: Series of calls are modulated more slowly than song.
  published: most power at 2-5 Hz
  criterion: Calls have a larger share of their modulation power at 2-5 Hz than song has; that share is over half.
  from: schachter_fig2_1
  about_birds: true
  required: [calls_2_to_5 > song_2_to_5]
  detail: [calls_2_to_5 > 0.5]
- id: schachter_begging_rhythm
  source: Schachter 2016, 2.3, Fig. 2.1
  claim: Begging calls are modulated at about the rates of song.
  published: a range similar to that of song
  criterion: The most prominent peak between 2 and 30 Hz lies at 5-12 Hz.
  untestable: No recording is labelled as a begging call.
