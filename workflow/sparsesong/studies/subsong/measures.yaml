terms:
  method:
    sparse: sparse features
    entropy_power: Wiener entropy and band power
    amplitude: amplitude
    length: file length
  fit: {free_: free widths, "": one width}
measures:
  log_modes: peaks of the features' distribution, on a logarithmic scale
  linear_modes: peaks of the features' distribution, on a linear scale
  ambiguous_share: share of features that belong clearly to neither Gaussian
  not_positive_share: share of features that are not positive
  gain_nats: gain in log-likelihood of two Gaussians over one [nats]
  "{fit}modes": peaks of two Gaussians of {fit}
  "{fit}lower_mean": lower mean of two Gaussians of {fit}
  "{fit}upper_mean": upper mean of two Gaussians of {fit}
  "{fit}undecided_share": share left undecided by Gaussians of {fit}
  "{fit}decided_accuracy": share of the decided that Gaussians of {fit} get right
  "{method}_auc": AUC of {method}
  "{method}_precision": precision of {method}
  "{method}_recall": recall of {method}
  "lead_over_{method}": lead in AUC over {method}
