from _job import Job
from sparsesong.analysis.reconstruction import ReconstructionSettings, reconstruction
from sparsesong.analysis.selectivity import Probe
from sparsesong.coding.firing import Firing
from sparsesong.coding.storage import load_model, load_spectrograms

with Job() as job:
    model = load_model(job.input.model)
    train = load_spectrograms(job.input.train)
    bos, con = job.sounds("bos"), job.sounds("con")
    probe = Probe(Firing(**job.params.firing), job.params.thresholds)
    settings = ReconstructionSettings(**job.params.settings)
    job.save("fig5_10", reconstruction(model, train, bos, con, probe, settings, job.rng()))
