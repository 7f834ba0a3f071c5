from dataclasses import replace
from pathlib import Path

from _job import Job
from sparsesong.applications.whine import add_whine
from sparsesong.runs.manifest import write_manifest
from sparsesong.sound.audio import write_audio

with Job() as job:
    songs, rng = job.recordings("songs"), job.rng()
    for i in range(0, len(songs), job.params.every):
        path = Path(job.output.sounds, f"song_{i + 1:03d}.wav")
        samples = add_whine(songs[i].read(), job.params.whine_db, rng)
        write_audio(path, samples)
        songs[i] = replace(
            songs[i], file=path, start_s=None, end_s=None, channel=None, annotation=None
        )
    write_manifest(job.output.manifest, songs)
