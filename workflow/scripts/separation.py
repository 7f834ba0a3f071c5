from _job import Job
from sparsesong.applications.separation_trial import Songs, TrialSettings, separate_mixtures
from sparsesong.coding.storage import load_model

with Job() as job:
    splits = job.recordings("con_train"), job.recordings("con_test")
    others = {
        bird: Songs(*([song.read() for song in split if song.bird == bird] for split in splits))
        for bird in dict.fromkeys(song.bird for song in splits[0])
    }
    bos = Songs(job.sounds("bos_train"), job.sounds("bos_test"))
    model, settings = load_model(job.input.model), TrialSettings(**job.params.settings)
    job.save("fig6_6", separate_mixtures(model, bos, others, settings, job.rng()))
