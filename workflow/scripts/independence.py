from _job import Job
from sparsesong.analysis.independence import independence
from sparsesong.coding.storage import load_model, load_spectrograms

with Job() as job:
    model = load_model(job.input.model)
    train = load_spectrograms(job.input.train)
    job.save("fig5_9", independence(model, job.sounds("test"), train, job.rng()))
