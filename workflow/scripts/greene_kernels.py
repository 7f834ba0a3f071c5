from _job import Job
from sparsesong.companions.greene.patches import band_spectrogram
from sparsesong.companions.greene.settings import Settings
from sparsesong.companions.greene.study import learn_kernels
from sparsesong.tables import write_table

with Job() as job:
    songs = [band_spectrogram(recording) for recording in job.recordings("songs")]
    speech = [band_spectrogram(recording) for recording in job.recordings("speech")]
    results, fields = learn_kernels(songs, speech, Settings(**job.params.settings), job.rng())
    for name, result in results.items():
        job.save(f"greene_{name}", result)
    write_table(job.output.fields, fields)
