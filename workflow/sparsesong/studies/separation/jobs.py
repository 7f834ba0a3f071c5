"""What each rule of this study reads, computes and saves."""

from sparsesong.coding.storage import load_model
from sparsesong.sound.manifest import write_manifest
from sparsesong.studies.job import Job
from sparsesong.studies.separation.rivals import choose_rivals
from sparsesong.studies.separation.trial import Songs, TrialSettings, separate_mixtures


def rivals(job: Job) -> None:
    songs = choose_rivals(job.recordings("con"), job.params.birds)
    for split in ("train", "test"):
        write_manifest(job.output[split], [song for song in songs if song.split == split])


def separation(job: Job) -> None:
    splits = job.recordings("con_train"), job.recordings("con_test")
    others = {
        bird: Songs(*([song.read() for song in split if song.bird == bird] for split in splits))
        for bird in dict.fromkeys(song.bird for song in splits[0])
    }
    bos = Songs(job.sounds("bos_train"), job.sounds("bos_test"))
    model, settings = load_model(job.input.model), TrialSettings(**job.params.settings)
    job.save("fig6_6", separate_mixtures(model, bos, others, settings, job.rng()))
