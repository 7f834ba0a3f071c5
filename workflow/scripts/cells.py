"""Gather the recorded cells in one checked folder, or simulate some where the run has none."""

from _job import Job
from sparsesong.companions.cells.sheet import read_cells, write_cells
from sparsesong.companions.cells.simulation import simulate_cells

with Job() as job:
    if job.input.sheet:
        cells = read_cells(job.input.sheet[0], job.params.root)
    else:
        cells = simulate_cells([song.file for song in job.recordings("songs")], job.rng())
    write_cells(job.output[0], cells)
