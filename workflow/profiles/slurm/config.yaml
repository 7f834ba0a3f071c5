# Submits each job to Slurm:  ./run --profile workflow/profiles/slurm
# Every rule states its own mem_mb and runtime (minutes); docs/clusters.md says how to change them.
executor: slurm
jobs: 50
latency-wait: 60 # seconds for a shared file system to show a job's output
keep-going: true # one failed job does not waste the others' place in the queue
rerun-incomplete: true
slurm-init-seconds-before-status-checks: 10 # most jobs take less than a minute
default-resources: # for a rule of your own that states none
  mem_mb: 2000
  runtime: 30
  # slurm_account: mylab
  # slurm_partition: short
