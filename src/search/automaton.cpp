// States are the prefixes of the probes. As in Simon's construction, a state's backward transitions are those of its
// longest border, which the prefix function gives; over a trie that function is Aho and Corasick's failure link. With
// four letters a full row is smaller and faster than Simon's lists of the non-zero transitions.

#include "search/automaton.hpp"

#include <array>

namespace nucsift {
namespace {

class Automaton final : public Kernel {
public:
    explicit Automaton(const Probes& probes) : next_(1), first_match_(1, none) {
        for (const Probe& probe : probes) add_to_trie(probe);
        complete_transitions();
    }

    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        const uint32_t end = std::min(text.size(), window.to + longest_ - 1);
        uint32_t state = 0;
        for (uint32_t position = window.from; position < end;) {
            uint64_t codes = text.codes_at(position);
            uint64_t other = bits_at(text.other(), position);
            for (const uint32_t stop = std::min(end, position + 32); position < stop;
                 ++position, codes >>= 2, other >>= 1) {
                const uint32_t transition = (other & 1) != 0 ? 0 : next_[state][codes & 3];
                state = transition / 2;
                if (transition % 2 == 0) continue;
                for (uint32_t i = first_match_[state]; i != none; i = matches_[i].next) {
                    workspace.add(position + 1 - matches_[i].size, matches_[i].size, matches_[i].probe);
                }
            }
        }
    }

    bool reads_codes() const override { return true; }

private:
    static constexpr uint32_t none = UINT32_MAX;

    /// A list of the probes that end at a state, which runs on into the list of its border.
    struct Match {
        uint32_t probe;
        uint32_t size;
        uint32_t next;
    };

    void add_to_trie(const Probe& probe) {
        uint32_t state = 0;
        for (size_t i = 0; i < probe.size(); ++i) {
            if (next_[state][probe.code(i)] == 0) {
                next_[state][probe.code(i)] = static_cast<uint32_t>(next_.size());
                next_.emplace_back();
                first_match_.push_back(none);
            }
            state = next_[state][probe.code(i)];
        }
        matches_.push_back({probe.id, probe.size(), first_match_[state]});
        first_match_[state] = static_cast<uint32_t>(matches_.size() - 1);
        longest_ = std::max(longest_, probe.size());
    }

    void complete_transitions() {
        struct Visit {
            uint32_t state;
            uint32_t border;
        };
        std::vector<Visit> queue = {{0, 0}};
        for (size_t i = 0; i < queue.size(); ++i) {
            const auto [state, border] = queue[i];
            if (state != 0) {
                uint32_t* list_end = &first_match_[state];
                while (*list_end != none) list_end = &matches_[*list_end].next;
                *list_end = first_match_[border];
            }
            for (size_t base = 0; base < 4; ++base) {
                const uint32_t from_border = state == 0 ? 0 : next_[border][base];
                if (next_[state][base] == 0) {
                    next_[state][base] = from_border;
                } else {
                    queue.push_back({next_[state][base], from_border});
                }
            }
        }
        for (auto& row : next_) {
            for (uint32_t& target : row) target = 2 * target + (first_match_[target] != none ? 1 : 0);
        }
    }

    std::vector<std::array<uint32_t, 4>> next_;  ///< Twice the next state, plus 1 if probes end there.
    std::vector<uint32_t> first_match_;
    std::vector<Match> matches_;
    uint32_t longest_ = 0;
};

}  // namespace

KernelPtr make_automaton(const Probes& probes) {
    return std::make_unique<Automaton>(probes);
}

}  // namespace nucsift
