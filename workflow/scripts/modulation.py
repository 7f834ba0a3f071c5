from _job import Job
from sparsesong.analysis.modulation import modulation
from sparsesong.coding.storage import load_model

with Job() as job:
    job.save("fig5_6", modulation(load_model(job.input.model)))
