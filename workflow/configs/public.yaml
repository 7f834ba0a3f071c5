# The thesis's design on public recordings. BOS and CON come from different labs.
name: public
recordings: workflow/configs/public.csv
cells: workflow/configs/cells.csv
sources: workflow/configs/sources.csv
schachter_sound: {noise_labels: ["n"]} # in the annotations of G402
