from _job import Job
from sparsesong.companions.greene.patches import band_spectrogram
from sparsesong.companions.greene.settings import Settings
from sparsesong.companions.greene.stimulus import dimensions_by_width, example_song, spectrum

with Job() as job:
    settings = Settings(**job.params.settings)
    songs = [band_spectrogram(recording) for recording in job.recordings("songs")]
    job.save("greene_fig1", example_song(songs))
    job.save("greene_fig3", spectrum(songs, settings))
    job.save("greene_fig4", dimensions_by_width(songs, settings))
