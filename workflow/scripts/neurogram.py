from _job import Job
from sparsesong.analysis.neurogram import NeurogramSettings, neurogram
from sparsesong.coding.storage import load_model

with Job() as job:
    model = load_model(job.input.model)
    settings = NeurogramSettings(**job.params.settings)
    job.save("fig5_3", neurogram(model, job.sounds("bos"), settings, job.rng()))
