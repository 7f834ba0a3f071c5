from _job import Job
from sparsesong.analysis.fields import mosaics
from sparsesong.coding.storage import load_model

with Job() as job:
    small, low, dense = (load_model(job.input[key]) for key in ("small", "low_density", "dense"))
    job.save("fig5_2", mosaics(small, low, dense, job.params.tiles, job.rng()))
