from _job import Job
from sparsesong.analysis.reversal import reversal
from sparsesong.analysis.selectivity import Probe
from sparsesong.coding.firing import Firing
from sparsesong.coding.storage import load_model

with Job() as job:
    model = load_model(job.input.model)
    probe = Probe(Firing(**job.params.firing), **job.params.settings).suited_to(model)
    job.save("fig5_11", reversal(model, job.sounds("bos"), job.sounds("con"), probe, job.rng()))
