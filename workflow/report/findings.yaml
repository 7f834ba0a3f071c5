# What opens the report, the paper and the README, whatever its verdict. A claim that a run
# cannot test is left out, and a run of a colony puts its birds' reversal first.
findings:
  - {claim: reversal_rev, measures: [rev_turn]}
  - {claim: reversal_con, measures: [con_turn]}
  - {claim: independence, measures: [percent_densities_closer]}
  - {claim: con_over_artificial, measures: [ripples_lowest]}
  - {claim: detection_beats_heuristics, measures: [sparse_auc, entropy_power_auc]}
  - {claim: scan_new_bird, measures: [bird_default_recall, bird_default_precision]}
  - {claim: denoise_beats_rivals, measures: [new_lead_over_high_pass_db, new_lead_over_gating_db, new_lead_over_both_db]}
  - {claim: cells_sparse_like_for_like, measures: [main_nonlinearity_r, nonlinearity_r]}
  - {topic: Separating two birds., from: fig6_6, measures: [readout_si_sdr_db, nmf_si_sdr_db]}
  - {claim: separate_beats_nmf, measures: [new_lead_over_nmf_db, new_lead_over_long_nmf_db]}

# The published runs, in the order shown. `design` says what no run can know of its own data.
# The `leading` ones make the README's findings and the tracked paper.
runs:
  zebra_finches:
    sheet: zebra_finches.csv
    leading: true
    title: Zebra finches
    design: >-
      Each bird is BOS in turn. They come from four labs, and two are siblings with one tutor.
  bengalese_finches:
    sheet: bengalese_finches.csv
    leading: true
    title: Bengalese finches
    design: >-
      Each bird is BOS in turn. All but one come from one lab, and share its recording conditions.
  trials:
    sheet: trials.csv
    leading: true
    title: The tools on both colonies and four juveniles
    design: >-
      The tools' defaults go beyond the thesis. They were developed on a few of the birds, and are
      scored on the others.
  public:
    sheet: public.csv
    leading: true
    title: One zebra finch in the thesis's design
    design: >-
      BOS and CON come from different labs, and the model can hear the difference. The song to be
      tracked is one morning of one bird, and the juveniles' labels mark any vocalisation.
  one_colony:
    sheet: one_colony.csv
    title: One zebra finch among birds of his own collection
    design: All birds come from one collection. It has no juveniles, and little song for the low-density model.
  synthetic:
    sheet: ""
    title: The synthetic colony
    design: Made-up birds show that a method finds what was planted, not what real birds do.
