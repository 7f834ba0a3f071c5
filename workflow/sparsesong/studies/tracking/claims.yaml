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
