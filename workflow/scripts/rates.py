from _job import Job
from sparsesong.analysis.rates import rate_distributions
from sparsesong.coding.firing import Firing
from sparsesong.coding.storage import load_model

with Job() as job:
    model = load_model(job.input.model)
    bos, con = job.sounds("bos"), job.sounds("con")
    job.save("fig5_8", rate_distributions(model, bos, con, Firing(**job.params.firing), job.rng()))
