"""Schachter's spike-rate encoders on single cells."""

from _job import Job
from sparsesong.companions.cells.sheet import read_cells
from sparsesong.companions.schachter.single_cells import encode_cells
from sparsesong.companions.schachter.sites import Settings

with Job() as job:
    cells, settings = read_cells(job.input.cells), Settings(**job.params.settings)
    job.save("schachter_cells", encode_cells(cells, settings, job.rng()))
