#pragma once

#include <algorithm>
#include "support/arithmetic.hpp"
#include "support/binary.hpp"

namespace nucsift {

/// Appends a tree over `count` sorted items to `out`, root first; `out` will stand at `offset` in the file. Both of
/// bigBed's trees have this shape. `leaf(i)` appends item i. `inner(first, end)` appends the key of a subtree's items.
template <class Leaf, class Inner>
void append_tree(std::string& out, uint64_t offset, size_t count, size_t fanout, size_t leaf_size, size_t inner_size,
                 Leaf&& leaf, Inner&& inner) {
    constexpr size_t node_header_size = 4;
    size_t per_slot = 1;  // The items under one slot of the level being written.
    while (per_slot * fanout < count) per_slot *= fanout;
    for (; per_slot > 0; per_slot /= fanout) {
        const size_t slots = divide_up(count, per_slot);
        const size_t nodes = std::max<size_t>(1, divide_up(slots, fanout));
        const size_t next_level =
            offset + out.size() + nodes * node_header_size + slots * (per_slot == 1 ? leaf_size : inner_size);
        const size_t full_child_size = node_header_size + fanout * (per_slot == fanout ? leaf_size : inner_size);
        for (size_t node = 0; node < nodes; ++node) {
            const size_t end = std::min(slots, (node + 1) * fanout);
            append_binary(out, static_cast<uint8_t>(per_slot == 1), uint8_t{0},
                          static_cast<uint16_t>(end - node * fanout));
            for (size_t slot = node * fanout; slot < end; ++slot) {
                if (per_slot == 1) {
                    leaf(slot);
                } else {
                    inner(slot * per_slot, std::min(count, (slot + 1) * per_slot));
                    append_binary(out, uint64_t{next_level + slot * full_child_size});
                }
            }
        }
        if (per_slot == 1) break;  // The fanout may be 1.
    }
}

}  // namespace nucsift
