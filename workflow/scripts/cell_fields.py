"""Estimate the cells' STRFs."""

from _job import Job
from sparsesong.companions.cells.experiment import Settings
from sparsesong.companions.cells.sheet import read_cells
from sparsesong.companions.cells.strfs import estimate_fields

with Job() as job:
    cells = read_cells(job.input.cells)
    job.save("cells_fields", estimate_fields(cells, Settings(**job.params.settings)))
