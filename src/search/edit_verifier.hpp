#pragma once

#include "search/letter_masks.hpp"

namespace nucsift {

/// Turns a filter's candidates into the hits with edits: the intervals that are the best of all with their start and
/// the best of all with their end, by distance, then nearness to the motif's length, then shortness.
class EditVerifier {
public:
    EditVerifier(const Probes& probes, uint32_t edits);

    /// The core starts that decide the hits of a window: those of its hits, and of their rivals for an end.
    Window deciding_starts(Window window, const PackedText& text) const;

    /// Consumes workspace.candidates, which must cover every deciding start at which a probe is within reach.
    /// Reads the text's codes.
    void resolve(const PackedText& text, Window window, Workspace& workspace) const;

private:
    struct Pattern {
        std::vector<LetterMasks> forward;
        std::vector<LetterMasks> backward;
        Pam before;
        Pam after;
        uint32_t size;
        uint32_t id;
    };
    class Resolver;

    std::vector<Pattern> patterns_;
    uint32_t edits_;
    uint32_t longest_pam_before_ = 0;
};

}  // namespace nucsift
