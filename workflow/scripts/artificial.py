from _job import Job
from sparsesong.analysis.artificial import against_artificial
from sparsesong.analysis.selectivity import Probe
from sparsesong.coding.firing import Firing
from sparsesong.coding.storage import load_model

with Job() as job:
    model = load_model(job.input.model)
    probe = Probe(Firing(**job.params.firing), **job.params.selectivity).suited_to(model)
    con = job.sounds("con")
    job.save("fig5_12", against_artificial(model, con, job.params.stimuli, probe, job.rng()))
