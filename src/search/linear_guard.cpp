#include "search/linear_guard.hpp"

#include <mutex>

#include "search/automaton.hpp"
#include "search/kmp.hpp"

namespace nucsift {
namespace {

class LinearGuard final : public Kernel {
public:
    LinearGuard(KernelPtr fast, Probes probes) : fast_(std::move(fast)), probes_(std::move(probes)) {}

    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        // About what the linear kernel would cost, which for a large automaton is a cache miss a base.
        const int64_t comparisons_per_base = probes_.size() < 1000 ? 1 : 8;
        constexpr int64_t least_allowance = 100'000;
        const size_t hits_before = workspace.hits.size();
        workspace.allowance = least_allowance + comparisons_per_base * window.size();
        bool too_slow = false;
        try {
            fast_->search(text, window, workspace);
        } catch (const TooSlow&) {
            too_slow = true;
        }
        workspace.allowance = Workspace::unlimited;
        if (!too_slow) return;
        workspace.hits.resize(hits_before);
        std::call_once(built_, [&] { linear_ = is_single() ? make_kmp(probes_) : make_automaton(probes_); });
        linear_->search(text, window, workspace);
    }

    bool reads_codes() const override { return fast_->reads_codes() || !is_single(); }

private:
    bool is_single() const { return probes_.size() <= 2; }

    KernelPtr fast_;
    Probes probes_;
    mutable std::once_flag built_;
    mutable KernelPtr linear_;
};

}  // namespace

KernelPtr with_linear_guard(KernelPtr fast, Probes probes) {
    return std::make_unique<LinearGuard>(std::move(fast), std::move(probes));
}

}  // namespace nucsift
