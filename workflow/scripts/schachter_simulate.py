"""Simulate the multi-electrode recording."""

from pathlib import Path

from _job import Job
from sparsesong.coding.storage import load_model
from sparsesong.companions.schachter.protocol import choose_playbacks
from sparsesong.companions.schachter.simulation import Design, write_simulation

with Job() as job:
    design = Design(**job.params.settings)
    playbacks = choose_playbacks(job.recordings("sounds"), design.stimuli, job.rng("sounds"))
    folders = [Path(folder) for folder in job.output]
    write_simulation(folders, load_model(job.input.model), playbacks, design, job.rng())
