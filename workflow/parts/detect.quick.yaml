models:
  first_day: {neurons: 48}
  last_day: {neurons: 48}

juveniles:
  files_per_job: 100
  subsong: {train_s: 80}
