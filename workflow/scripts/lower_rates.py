from _job import Job
from sparsesong.coding.layers import Link
from sparsesong.coding.storage import load_model, save_spectrograms
from sparsesong.sound.audio import RATE

with Job() as job:
    below, link, rng = load_model(job.input.below), Link(**job.params.link), job.rng()
    rates = [link.rates(below.currents(song, RATE), rng) for song in job.sounds("songs")]
    save_spectrograms(job.output[0], rates)
