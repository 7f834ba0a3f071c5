from _job import Job
from sparsesong.analysis.densities import densities
from sparsesong.coding.storage import load_model

with Job() as job:
    dense, low = load_model(job.input.dense), load_model(job.input.low_density)
    job.save("fig5_7", densities(dense, low, job.sounds("bos"), job.sounds("con"), job.rng()))
