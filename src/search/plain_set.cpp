#include "search/plain_set.hpp"

namespace nucsift {

namespace {

/// The codes of up to 32 plain letters.
uint64_t pack(WordView letters) {
    uint64_t codes = 0;
    size_t at = 0;
    for (; at + 8 <= letters.size(); at += 8) {
        // In each byte, the sets 1, 2, 4 and 8 become the codes 0 to 3, and neighbours are then drawn together.
        const auto sets = load_unaligned<uint64_t>(&letters[at]);
        uint64_t eight = (sets >> 1 & 0x0707070707070707) - (sets >> 3 & 0x0101010101010101);
        eight = (eight | eight >> 6) & 0x000F000F000F000F;
        eight = (eight | eight >> 12) & 0x000000FF000000FF;
        codes |= ((eight | eight >> 24) & 0xFFFF) << (2 * at);
    }
    for (; at < letters.size(); ++at) codes |= static_cast<uint64_t>(std::countr_zero(letters[at])) << (2 * at);
    return codes;
}

}  // namespace

PlainSet::PlainSet(const Probes& probes) {
    entries_.ensure(probes.size());
    codes_.reserve(probes.size() + 1);
    code_starts_.reserve(probes.size());
    for (const Probe& probe : probes) {
        code_starts_.push_back(static_cast<uint32_t>(codes_.size()));
        for (uint32_t at = 0; at < probe.size(); at += 32)
            codes_.push_back(pack(probe.letters.subspan(at, std::min(32U, probe.size() - at))));
        entries_[size_++] = {codes_[code_starts_.back()], probe.size(), probe.id};
        shortest_ = std::min(shortest_, probe.size());
    }
    codes_.push_back(0);  // bits_at() reads the word after.
}

}  // namespace nucsift
