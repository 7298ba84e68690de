#pragma once

#include <filesystem>
#include <optional>

namespace nucsift {

/// SLURM_CPUS_PER_TASK, else OMP_NUM_THREADS, else the CPUs that affinity and cgroup quotas let this process use.
unsigned default_thread_count();

/// The tightest CPU quota, rounded up, of the cgroups (version 1 or 2) that `membership` lists and of their parents.
std::optional<unsigned> cgroup_cpu_limit(const std::filesystem::path& membership, const std::filesystem::path& mount);

}  // namespace nucsift
