# The tools against their rivals, on thirteen adults of two species and four juveniles.
name: trials
recordings: workflow/configs/trials.csv
sources: workflow/configs/sources.csv
replication:
  labs:
    koch: [G402, R402]
    hahnloser: [g4p5U, g19o3U]
    das: [das130519]
    burkett: [Yellow119]
    veit: [veit1, veit2, veit3, veit4, veit5, veit6]
    sober: [gy6or6]
