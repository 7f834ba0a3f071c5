# A smaller design on public recordings, whose birds all come from one collection.
name: one_colony
recordings: workflow/configs/one_colony.csv
sources: workflow/configs/sources.csv
