#pragma once

#include <csignal>
#include <thread>

#include "output/output_files.hpp"

namespace nucsift::cli {

/// While it lives, a signal that ends the process first removes the run's temporary files. Create it before any other
/// thread, since threads inherit the signal mask that it sets.
class SignalGuard {
public:
    explicit SignalGuard(OutputFiles& files);
    ~SignalGuard();

private:
    sigset_t watched_{};
    std::thread watcher_;
};

/// Ends the process as `signal` does by default, so that the shell or the scheduler sees the cause.
[[noreturn]] void die_by(int signal);

}  // namespace nucsift::cli
