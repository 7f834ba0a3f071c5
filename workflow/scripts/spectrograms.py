from _job import Job
from sparsesong.coding.storage import save_spectrograms
from sparsesong.sound.spectrogram import Cochlea, spectrogram

with Job() as job:
    cochlea = Cochlea(**job.params.cochlea)
    songs = job.recordings("songs")
    save_spectrograms(job.output[0], [spectrogram(s.read(cochlea.rate), cochlea) for s in songs])
