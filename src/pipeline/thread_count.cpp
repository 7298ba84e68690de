#include "pipeline/thread_count.hpp"

#include <omp.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "support/buffer.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

/// OMP_NUM_THREADS may list a count for each level of nesting; the first is ours.
std::optional<uint64_t> count_from_environment(const char* name) {
    const char* value = std::getenv(name);
    const auto count = value == nullptr ? std::nullopt : parse_unsigned(trim(split(value, ',')[0]));
    return count == 0 ? std::nullopt : count;
}

std::string first_line_of(const std::filesystem::path& path) {
    std::string line;
    std::ifstream file(path);
    std::getline(file, line);
    return line;
}

std::optional<uint64_t> quota_of(const std::filesystem::path& group, bool is_version_2) {
    const std::string text =
        is_version_2 ? first_line_of(group / "cpu.max")
                     : first_line_of(group / "cpu.cfs_quota_us") + " " + first_line_of(group / "cpu.cfs_period_us");
    const auto words = split_words(text);
    if (words.size() != 2) return std::nullopt;
    const uint64_t quota = parse_unsigned(words[0]).value_or(0);  // "max" and -1 mean none.
    const uint64_t period = parse_unsigned(words[1]).value_or(0);
    return quota > 0 && period > 0 ? std::optional(divide_up(quota, period)) : std::nullopt;
}

}  // namespace

std::optional<unsigned> cgroup_cpu_limit(const std::filesystem::path& membership, const std::filesystem::path& mount) {
    uint64_t limit = UINT32_MAX;
    std::ifstream file(membership);
    for (std::string line; std::getline(file, line);) {
        const auto fields = split(line, ':');  // Hierarchy, controllers, path.
        if (fields.size() != 3) continue;
        const bool is_version_2 = fields[1].empty();
        const auto controllers = split(fields[1], ',');
        if (!is_version_2 && std::find(controllers.begin(), controllers.end(), "cpu") == controllers.end()) continue;
        std::filesystem::path group = is_version_2 ? mount : mount / "cpu";
        limit = std::min(limit, quota_of(group, is_version_2).value_or(limit));
        for (const auto& part : std::filesystem::path(fields[2]).relative_path()) {
            limit = std::min(limit, quota_of(group /= part, is_version_2).value_or(limit));
        }
    }
    return limit < UINT32_MAX ? std::optional(static_cast<unsigned>(limit)) : std::nullopt;
}

unsigned default_thread_count() {
    auto count = count_from_environment("SLURM_CPUS_PER_TASK");
    if (!count) count = count_from_environment("OMP_NUM_THREADS");
    if (!count) {
        const auto available = static_cast<unsigned>(omp_get_num_procs());
        count = std::min(available, cgroup_cpu_limit("/proc/self/cgroup", "/sys/fs/cgroup").value_or(available));
    }
    return static_cast<unsigned>(std::clamp<uint64_t>(*count, 1, limits::threads));
}

}  // namespace nucsift
