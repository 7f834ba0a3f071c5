"""Predict the cells' responses to held-out songs from STRFs, whitening and the sparse code."""

from _job import Job
from sparsesong.coding.storage import load_model
from sparsesong.companions.cells.comparison import compare_predictors
from sparsesong.companions.cells.experiment import Settings
from sparsesong.companions.cells.sheet import read_cells

with Job() as job:
    models = {name: load_model(job.input[name]) for name in ("main", "low_density")}
    cells, settings = read_cells(job.input.cells), Settings(**job.params.settings)
    job.save("cells_prediction", compare_predictors(cells, models, settings, job.rng()))
