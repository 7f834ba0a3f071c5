from _job import Job
from sparsesong.analysis.hierarchy import two_layers
from sparsesong.analysis.selectivity import Probe
from sparsesong.coding.firing import Firing
from sparsesong.coding.storage import load_model

with Job() as job:
    models = [load_model(path) for path in job.input.models]
    probe = Probe(Firing(**job.params.firing), **job.params.selectivity)
    job.save("fig5_13", two_layers(models, job.sounds("bos"), job.sounds("con"), probe, job.rng()))
