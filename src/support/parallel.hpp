#pragma once

#include <atomic>
#include <cstddef>
#include <exception>

namespace nucsift {

/// Calls work(i) for each i below `count`. If calls throw, the exception of the lowest i is thrown here, and later
/// calls may be left out.
template <class Work>
void parallel_for(size_t count, unsigned threads, Work&& work) {
    std::exception_ptr failure;
    std::atomic<size_t> failed_at = count;
    const size_t batch = count / (64 * size_t{threads}) + 1;
#pragma omp parallel for schedule(dynamic, batch) num_threads(threads) if (count > 1)
    for (size_t i = 0; i < count; ++i) {
        try {
            if (i < failed_at) work(i);
        } catch (...) {
#pragma omp critical(nucsift_parallel_for)
            if (i < failed_at) {
                failed_at = i;
                failure = std::current_exception();
            }
        }
    }
    if (failure) std::rethrow_exception(failure);
}

}  // namespace nucsift
