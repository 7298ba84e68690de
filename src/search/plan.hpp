#pragma once

#include <string>

#include "search/kernel.hpp"

namespace nucsift {

/// The kernels that together search a set of motifs. Immutable once built, and shared by all threads.
class Plan {
public:
    explicit Plan(Simd simd) : simd_(simd) {}

    /// `cost` is in nanoseconds a base; `description` is for -v.
    void add(KernelPtr kernel, double cost, std::string description);

    /// Keeps the letters that the kernels' probes point into.
    void keep(std::vector<BaseSet> letters) { letters_ = std::move(letters); }

    /// Readies a text for search().
    void prepare(PackedText& text) const;
    /// Leaves the window's hits in workspace.hits: sorted, and each once with its lowest distance. Throws TooManyHits
    /// on finding more than `hit_limit`.
    void search(const PackedText& text, Window window, size_t hit_limit, Workspace& workspace) const;

    Simd simd() const { return simd_; }
    double cost() const { return cost_; }
    const std::vector<std::string>& descriptions() const { return descriptions_; }

private:
    Simd simd_;
    std::vector<BaseSet> letters_;
    std::vector<KernelPtr> kernels_;
    std::vector<std::string> descriptions_;
    double cost_ = 0;
    bool reads_codes_ = false;
};

}  // namespace nucsift
