# A Snakemake 7 profile. SBATCH_PARTITION, SBATCH_ACCOUNT and SBATCH_TIMELIMIT in the environment reach every job.
cluster: >-
  mkdir -p slurm-logs &&
  sbatch --parsable --job-name=nucsift-{rule} --cpus-per-task={threads} --mem={resources.mem_mb}
  --output=slurm-logs/%j.log
# Without this, Snakemake waits forever for a job that Slurm has killed. It is inline because Snakemake does not quote
# a script's path. For a job that Slurm has forgotten, Snakemake's check of the outputs decides.
cluster-status: >-
  sh -c 'case $(squeue --noheader --states=all --format=%T --jobs="${0%%;*}" 2>&1) in
  COMPLETED|*"Invalid job id"*) echo success;;
  BOOT_FAIL|CANCELLED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|TIMEOUT) echo failed;;
  *) echo running;; esac'
cluster-cancel: scancel
jobs: 100
latency-wait: 60
keep-going: true
rerun-incomplete: true
