#include "cli/signal_guard.hpp"

#include <pthread.h>

#include <cstdlib>

namespace nucsift::cli {

// The watcher is an ordinary thread, so it may lock and is never in the middle of a rename. A real-time signal, which
// nothing else sends, tells it to end.
SignalGuard::SignalGuard(OutputFiles& files) {
    sigemptyset(&watched_);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGUSR1, SIGUSR2, SIGALRM}) {
        struct sigaction action {};
        ::sigaction(signal, nullptr, &action);
        if (action.sa_handler != SIG_IGN) sigaddset(&watched_, signal);  // Respects nohup.
    }
    sigaddset(&watched_, SIGRTMIN);
    ::pthread_sigmask(SIG_BLOCK, &watched_, nullptr);
    watcher_ = std::thread([this, &files] {
        int signal = 0;
        if (::sigwait(&watched_, &signal) != 0 || signal == SIGRTMIN) return;
        files.abandon();
        die_by(signal);
    });
}

SignalGuard::~SignalGuard() {
    ::pthread_kill(watcher_.native_handle(), SIGRTMIN);
    watcher_.join();
}

void die_by(int signal) {
    std::signal(signal, SIG_DFL);
    sigset_t only{};
    sigemptyset(&only);
    sigaddset(&only, signal);
    ::pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
    std::raise(signal);
    std::_Exit(128 + signal);
}

}  // namespace nucsift::cli
