from _job import Job
from sparsesong.runs.provenance import write_provenance

with Job() as job:
    write_provenance(job.output[0], job.params.config, job.input, job.params.published)
