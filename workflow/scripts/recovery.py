from _job import Job
from sparsesong.analysis.recovery import RecoverySettings, recovery
from sparsesong.coding.firing import Firing
from sparsesong.coding.storage import load_model, load_spectrograms

with Job() as job:
    model = load_model(job.input.model)
    train = load_spectrograms(job.input.train)
    firing, settings = Firing(**job.params.firing), RecoverySettings(**job.params.settings)
    job.save("fig5_5", recovery(model, train, job.sounds("test"), firing, settings, job.rng()))
