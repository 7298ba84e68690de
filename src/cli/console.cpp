#include "cli/console.hpp"

#include <unistd.h>

#include <cstdio>

namespace nucsift::cli {

void Console::warn(const std::string& text) {
    constexpr unsigned most_warnings = 50;
    if (quiet_ || ++warnings_ > most_warnings + 1) return;
    print("nucsift: warning: " + (warnings_ > most_warnings ? "further warnings are left out" : text));
}

void Console::note(const std::string& text) {
    if (verbose_) print("nucsift: " + text);
}

void Console::print(const std::string& line) {
    const std::lock_guard lock(mutex_);
    erase_bar();
    std::fputs((line + "\n").c_str(), stderr);
}

void Console::start_progress(uint64_t total) {
    if (quiet_ || ::isatty(STDERR_FILENO) == 0) return;
    painter_ = std::thread([this, total] {
        using namespace std::chrono_literals;
        const auto started = std::chrono::steady_clock::now();
        std::unique_lock lock(mutex_);
        for (auto pause = 1000ms; !stop_requested_.wait_for(lock, pause, [this] { return is_stopping_; });
             pause = 200ms) {
            draw(total, std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count());
        }
        erase_bar();
    });
}

void Console::stop_progress() {
    if (!painter_.joinable()) return;
    {
        const std::lock_guard lock(mutex_);
        is_stopping_ = true;
    }
    stop_requested_.notify_all();
    painter_.join();
}

void Console::draw(uint64_t total, double seconds) {
    constexpr size_t width = 30;
    const auto done = static_cast<double>(counter_.load());
    std::string line = fmt::format("{:.0f} MB read in {:.0f} s", done / 1e6, seconds);
    if (total > 0 && done > 0) {
        const double share = std::min(1.0, done / static_cast<double>(total));
        line = fmt::format("[{:<{}}] {:3.0f}%  {:.0f} s left", std::string(static_cast<size_t>(share * width), '#'),
                           width, 100 * share, seconds * (1 - share) / share);
    }
    std::fputs(("\r" + line + "\x1B[K").c_str(), stderr);
    shows_bar_ = true;
}

void Console::erase_bar() {
    if (shows_bar_) std::fputs("\r\x1B[K", stderr);
    shows_bar_ = false;
}

}  // namespace nucsift::cli
