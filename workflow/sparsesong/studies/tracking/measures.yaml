terms:
  series:
    first: the first filters' sum
    last: the last filters' sum
    entropy_variance: the variance of Wiener entropy
measures:
  "{series}_age_slope": slope of {series} with age [per day]
  "{series}_early_slope": slope of {series} until day 70 [per day]
  "{series}_late_slope": slope of {series} from day 75 [per day]
  "{series}_late_over_early": late slope of {series} over the early one
  "{series}_day_slope": slope of {series} within days [per hour]
  "{series}_overnight": change in {series} [per night]
  days: days of recording
  files: files that enter the trends
