from _job import Job
from sparsesong.analysis.example_songs import annotated_song, transforms_compared

with Job() as job:
    songs = job.recordings("songs")
    job.save("fig1_1", annotated_song(songs))
    job.save("fig2_1s", transforms_compared(songs[0]))
