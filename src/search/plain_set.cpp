#include "search/plain_set.hpp"

namespace nucsift {

PlainSet::PlainSet(const Probes& probes) {
    entries_.ensure(probes.size());
    for (const Probe& probe : probes) {
        const size_t at = codes_.size();
        codes_.resize(at + divide_up(probe.size(), 32));
        for (size_t first = 0; first < probe.size(); first += 32) {
            uint64_t word = 0;
            for (size_t i = std::min<size_t>(probe.size(), first + 32); i > first; --i)
                word = word << 2 | probe.code(i - 1);
            codes_[at + first / 32] = word;
        }
        entries_[size_++] = {codes_[at], probe.size(), probe.id, static_cast<uint32_t>(at)};
        shortest_ = std::min(shortest_, probe.size());
    }
    codes_.push_back(0);  // bits_at() reads the word after.
}

}  // namespace nucsift
