#include "search/plain_set.hpp"

namespace nucsift {

PlainSet::PlainSet(const Probes& probes) {
    entries_.reserve(probes.size());
    for (const Probe& probe : probes) {
        const size_t at = codes_.size();
        codes_.resize(at + divide_up(probe.size(), 32));
        for (size_t i = 0; i < probe.size(); ++i) codes_[at + i / 32] |= uint64_t{probe.code(i)} << (2 * (i % 32));
        entries_.push_back({codes_[at], probe.size(), probe.id, static_cast<uint32_t>(at)});
        shortest_ = std::min(shortest_, probe.size());
    }
    codes_.push_back(0);  // bits_at() reads the word after.
}

}  // namespace nucsift
