#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "input/byte_source.hpp"
#include "support/fault.hpp"

namespace nucsift::cli {

/// Standard error: warnings, the notes of -v, and a progress bar on a terminal. Thread-safe.
class Console {
public:
    Console(bool quiet, bool verbose) : quiet_(quiet), verbose_(verbose) {}
    ~Console() { stop_progress(); }

    void warn(const std::string& text);
    Warn warner() {
        return [this](const std::string& text) { warn(text); };
    }
    void note(const std::string& text);

    /// Shows the counter once the run has taken a second, if standard error is a terminal. `total` is 0 if unknown.
    void start_progress(uint64_t total);
    void stop_progress();
    ByteCounter& counter() { return counter_; }

private:
    void print(const std::string& line);
    void draw(uint64_t total, double seconds);
    void erase_bar();

    bool quiet_;
    bool verbose_;
    ByteCounter counter_ = 0;
    std::atomic<unsigned> warnings_ = 0;
    std::mutex mutex_;
    std::condition_variable stop_requested_;
    bool is_stopping_ = false;
    bool shows_bar_ = false;
    std::thread painter_;
};

}  // namespace nucsift::cli
