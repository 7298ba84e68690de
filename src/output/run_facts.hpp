#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

namespace nucsift {

/// What the report and the summary say of a run, beside its motifs and hits.
struct RunFacts {
    std::vector<std::string> command;
    std::vector<std::string> inputs;
    std::string regions;  ///< The file's path, if any.
    std::string shard;    ///< "I/N", if any.
    uint64_t max_rows = UINT64_MAX;
    std::string format;
    std::string algorithm;
    std::string simd;
    unsigned threads = 1;
    std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();

    double seconds() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count(); }
};

}  // namespace nucsift
