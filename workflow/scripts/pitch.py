from _job import Job
from sparsesong.analysis.pitch import pitch_division
from sparsesong.coding.storage import load_model

with Job() as job:
    model = load_model(job.input.model)
    train, test = job.sounds("train"), job.sounds("bos")
    job.save("fig5_4", pitch_division(model, train, test, job.params.match, job.rng()))
