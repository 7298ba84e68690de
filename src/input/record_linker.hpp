#pragma once

#include <fmt/core.h>
#include <algorithm>
#include <optional>
#include "input/protein_check.hpp"
#include "input/text_parsing.hpp"
#include "sequence/chunk.hpp"

namespace nucsift {

/// Cuts parsed letters into segments, and carries the end of an unfinished record over to the next chunk.
class RecordLinker {
public:
    RecordLinker(const ChunkShape& shape, uint64_t bases_before, const std::optional<std::string>& headerless_name)
        : context_before_(shape.context_before),
          context_after_(std::max(shape.context_after, protein_check_letters)),
          is_open_(headerless_name.has_value()),
          records_(is_open_ ? 1 : 0),
          name_(headerless_name.value_or("")) {
        open_.bases_before = bases_before;
    }

    size_t longest_carry() const { return size_t{context_before_} + context_after_; }
    uint64_t bases_seen() const { return open_.bases_before; }

    /// The chunk's letters are the carried ones, the head's and the body's, joined in the body's headroom.
    void link(ParsedText& head, ParsedText& body, bool is_last, Chunk& chunk) {
        char* first = body.letters() - head.size - carry_.size();
        std::copy_n(head.letters(), head.size, std::copy(carry_.begin(), carry_.end(), first));
        chunk.letters = {first, carry_.size() + head.size + body.size};
        chunk.segments.clear();
        chunk.names = name_;
        open_.name_at = open_.begin = 0;
        open_.name_size = static_cast<uint32_t>(name_.size());

        start_records(head, carry_.size(), chunk);
        start_records(body, carry_.size() + head.size, chunk);
        if (is_last) {
            close_record(chunk.letters.size(), chunk);
        } else if (is_open_) {
            carry_over(chunk);
        }
    }

private:
    void start_records(const ParsedText& parsed, size_t offset, Chunk& chunk) {
        const auto names_at = static_cast<uint32_t>(chunk.names.size());
        chunk.names += parsed.names;
        for (const ParsedText::RecordStart& start : parsed.starts) {
            close_record(offset + start.at, chunk);
            is_open_ = true;
            ++records_;
            open_.name_at = names_at + start.name_at;
            open_.name_size = start.name_size;
            open_.begin = static_cast<uint32_t>(offset + start.at);
            open_.origin = 0;
            open_.owned.from = 0;
            if (start.name_size == 0) {
                open_.name_at = static_cast<uint32_t>(chunk.names.size());
                chunk.names += fmt::format("unnamed_{}", records_);
                open_.name_size = static_cast<uint32_t>(chunk.names.size()) - open_.name_at;
            }
        }
    }

    uint64_t length_at(size_t end) const { return open_.origin + (end - open_.begin); }

    void close_record(size_t end, Chunk& chunk) {
        if (!is_open_) return;
        Segment& segment = chunk.segments.emplace_back(open_);
        segment.end = static_cast<uint32_t>(end);
        segment.owned.to = segment.record_length = length_at(end);
        segment.ends_record = true;
        open_.bases_before += segment.record_length;
    }

    void carry_over(Chunk& chunk) {
        open_.end = static_cast<uint32_t>(chunk.letters.size());
        open_.owned.to = std::max(open_.owned.from, minus_or_zero(length_at(open_.end), context_after_));
        chunk.segments.push_back(open_);

        const uint64_t carried_from = minus_or_zero(open_.owned.to, context_before_);
        carry_ = chunk.letters.substr(open_.text_position(carried_from));
        name_ = chunk.name(open_);
        open_.origin = static_cast<int64_t>(carried_from);
        open_.owned.from = open_.owned.to;
    }

    uint32_t context_before_;
    uint32_t context_after_;
    bool is_open_;
    uint64_t records_;
    Segment open_;
    std::string name_;
    std::string carry_;
};

}  // namespace nucsift
