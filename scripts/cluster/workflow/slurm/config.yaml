# A Snakemake 7 profile. SBATCH_PARTITION, SBATCH_ACCOUNT and SBATCH_TIMELIMIT in the environment reach every job.
cluster: >-
  mkdir -p slurm-logs &&
  sbatch --parsable --job-name=nucsift-{rule} --cpus-per-task={threads} --mem={resources.mem_mb}
  --output=slurm-logs/%j.log
cluster-status: job-status
cluster-cancel: scancel
jobs: 100
latency-wait: 60
keep-going: true
rerun-incomplete: true
