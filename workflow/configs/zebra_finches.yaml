# Six zebra finches of four labs, each BOS in turn. G402 and R402 are siblings with one tutor.
name: zebra_finches
recordings: workflow/configs/zebra_finches.csv
sources: workflow/configs/sources.csv
replication:
  labs: {koch: [G402, R402], hahnloser: [g4p5U, g19o3U], das: [das130519], burkett: [Yellow119]}
