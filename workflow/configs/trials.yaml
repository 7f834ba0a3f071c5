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
detection_trial:
  developed_on: [G402, g4p5U, das130519, Yellow119, R3406, R3625]
  partly_annotated: [das130519]
  noise_labels: ["n"]
  labs: {hahnloser: [R3406, R3428, R3549, R3625]}
separation_pairs:
  pairs:
    - [G402, R402]
    - [veit1, veit2]
    - [g4p5U, g19o3U]
    - [g4p5U, das130519]
    - [g19o3U, Yellow119]
    - [das130519, Yellow119]
    - [veit3, veit4]
    - [veit4, veit5]
    - [veit5, veit6]
    - [veit6, veit3]
    - [gy6or6, veit3]
    - [gy6or6, veit5]
