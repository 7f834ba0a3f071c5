- id: schachter_envelope_predicts_lfp
  source: Schachter 2016, 2.3, Figs. 2.2 and 2.3
  claim: A linear filter on the envelope predicts the 5-30 Hz LFP, best in field L and worst in NCM.
  published: region matters, F(4, 317) = 13.5; L2 is best
  criterion: Held-out r is above that of every shuffled electrode and differs by region (p < 0.01); L2 is above NCM.
  from: schachter_fig2_3
  untestable: &no_lfp The finding rests on the thesis's multi-electrode LFP, which is not to be had.
  required: [mean_r > shuffled_highest_r, region_p < 0.01]
  detail: [l2_r > ncm_r]
- id: schachter_rostral_electrodes
  source: Schachter 2016, 2.3, Fig. 2.3
  claim: Electrodes rostral to L2a are predicted better, and distance from the midline does not matter.
  published: rostral F(1, 307) = 16.4; lateral p = 0.57
  criterion: Rostral electrodes have the higher r, with p < 0.01; the lateral slope has p > 0.05.
  from: schachter_fig2_3
  untestable: *no_lfp
  required: [rostral_advantage > 0, rostral_p < 0.01]
  detail: [lateral_p > 0.05]
- id: schachter_two_resonances
  source: Schachter 2016, 2.3, Fig. 2.4
  claim: The filters' resonant frequencies fall into two groups.
  published: 16 ± 3 and 19 ± 4 Hz (14 and 19 Hz in the abstract); deviance 6.9, p < 0.01
  criterion: Two Gaussians beat one with p < 0.01 by parametric bootstrap; their means lie at 13-17 and 18-21 Hz.
  from: schachter_fig2_4
  untestable: *no_lfp
  required: [mixture_p < 0.01]
  detail: [13 <= low_hz <= 17, 18 <= high_hz <= 21]
- id: schachter_resonances_everywhere
  source: Schachter 2016, 2.3, Fig. 2.4
  claim: Both groups of resonances occur in every region.
  published: similar results within each region
  criterion: Two Gaussians have a lower BIC than one in every region with at least eight filters.
  from: schachter_fig2_4
  untestable: *no_lfp
  required: [share_of_regions_with_two >= 1]
- id: schachter_network_beats_filter
  source: Schachter 2016, 2.3, Fig. 2.5
  claim: A recurrent network predicts the LFP better than the linear filter.
  published: r is 0.08 higher, on virtually every electrode
  criterion: Held-out r is higher, with p < 0.01 in a paired t-test; by 0.04-0.12, and on 90% of electrodes.
  from: schachter_fig2_5
  untestable: *no_lfp
  required: [gain_in_r > 0, gain_p < 0.01]
  detail: [0.04 <= gain_in_r <= 0.12, share_improved >= 0.9]
