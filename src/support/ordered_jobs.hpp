#pragma once

#include <deque>
#include <functional>
#include <future>

namespace nucsift {

/// Runs up to `threads` jobs in the background, and hands their results to `collect` in the order of submission, on the
/// caller's thread. This is for work that a sink starts in order, when the OpenMP team is busy or has ended.
template <class Result>
class OrderedJobs {
public:
    OrderedJobs(unsigned threads, std::function<void(Result)> collect)
        : threads_(threads), collect_(std::move(collect)) {}

    template <class Job>
    void submit(Job job) {
        if (threads_ == 1) return collect_(job());
        if (running_.size() > threads_) collect_oldest();
        running_.push_back(std::async(std::launch::async, std::move(job)));
    }

    void finish() {
        while (!running_.empty()) collect_oldest();
    }

private:
    void collect_oldest() {
        std::future<Result> oldest = std::move(running_.front());
        running_.pop_front();
        collect_(oldest.get());
    }

    unsigned threads_;
    std::function<void(Result)> collect_;
    std::deque<std::future<Result>> running_;
};

}  // namespace nucsift
