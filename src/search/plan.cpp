#include "search/plan.hpp"

#include <numeric>

namespace nucsift {
namespace {

/// Deals the hits into a few times as many buckets by start, then sorts each bucket: linear, unless hits cluster.
void sort_hits(Window window, Workspace& workspace) {
    std::vector<TextHit>& hits = workspace.hits;

    if (std::is_sorted(hits.begin(), hits.end())) return;
    const auto shift = std::bit_width(window.size() / hits.size() / 4);
    const size_t buckets = (window.size() >> shift) + 1;
    uint32_t* places = workspace.positions.ensure(buckets + 1);
    std::fill_n(places, buckets + 1, 0);
    for (const TextHit& hit : hits) ++places[((hit.start - window.from) >> shift) + 1];
    std::partial_sum(places, places + buckets, places);
    std::vector<TextHit>& dealt = workspace.spare_hits;
    dealt.resize(hits.size());
    for (const TextHit& hit : hits) dealt[places[(hit.start - window.from) >> shift]++] = hit;
    for (auto next = dealt.begin(); (next = std::is_sorted_until(next, dealt.end())) != dealt.end();) {
        const size_t bucket = (next->start - window.from) >> shift;
        next = dealt.begin() + places[bucket];
        std::sort(dealt.begin() + (bucket == 0 ? 0 : places[bucket - 1]), next);
    }
    std::swap(hits, dealt);
}

}  // namespace

void Plan::add(KernelPtr kernel, double cost, std::string description) {
    reads_codes_ = reads_codes_ || kernel->reads_codes();
    cost_ += cost;
    kernels_.push_back(std::move(kernel));
    descriptions_.push_back(std::move(description));
}

void Plan::prepare(PackedText& text) const {
    if (reads_codes_) text.interleave(simd_);
}

void Plan::search(const PackedText& text, Window window, size_t hit_limit, Workspace& workspace) const {
    workspace.start(window, hit_limit);
    for (const KernelPtr& kernel : kernels_) kernel->search(text, window, workspace);
    sort_hits(window, workspace);
    const auto is_same = [](const TextHit& a, const TextHit& b) {
        return a.start == b.start && a.size == b.size && a.probe == b.probe;
    };
    workspace.hits.erase(std::unique(workspace.hits.begin(), workspace.hits.end(), is_same), workspace.hits.end());
}

}  // namespace nucsift
