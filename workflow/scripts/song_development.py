from _job import Job
from sparsesong.analysis.example_songs import song_development

with Job() as job:
    young, adult = job.recordings("development"), job.recordings("adult")
    job.save("fig1_2", song_development(young, adult, job.params.adult_name))
