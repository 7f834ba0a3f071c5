from _job import Job
from sparsesong.applications.whine_trial import WhineSettings, suppress_whine
from sparsesong.coding.storage import load_model

with Job() as job:
    model, settings = load_model(job.input.model), WhineSettings(**job.params.settings)
    training, songs = job.sounds("training"), job.sounds("songs")
    job.save("fig6_5", suppress_whine(model, training, songs, settings, job.rng()))
