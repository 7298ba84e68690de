#pragma once

#include <string>
#include <vector>

#include "input/byte_scans.hpp"
#include "support/buffer.hpp"
#include "support/text.hpp"

/// What the FASTA and FASTQ parsers share. Both are state machines that take their input in pieces cut anywhere, and
/// can guess their state in the middle of a file, so that blocks are parsed in parallel (see text_source.cpp).
namespace nucsift {

/// The letters and record names of a piece of text. Letters before the first start continue the preceding record.
class ParsedText {
public:
    struct RecordStart {
        uint32_t at;  ///< The number of letters before the record's first.
        uint32_t name_at;
        uint32_t name_size;
    };

    /// Empties it, with room for `capacity` letters and for `headroom` bytes in front of them.
    void reset(size_t capacity, size_t headroom = 0) {
        first_ = buffer_.ensure(headroom + capacity) + headroom;
        size = 0;
        starts.clear();
        names.clear();
    }

    char* letters() { return first_; }
    char* end() { return first_ + size; }
    void add_letter(char letter) { first_[size++] = letter; }
    void start_record(std::string_view name) {
        starts.push_back(
            {static_cast<uint32_t>(size), static_cast<uint32_t>(names.size()), static_cast<uint32_t>(name.size())});
        names += name;
    }

    size_t size = 0;
    std::vector<RecordStart> starts;
    std::string names;

private:
    Buffer<char> buffer_;
    char* first_ = nullptr;
};

/// Takes the first word of a header line and discards the rest, in constant memory.
class HeaderLine {
public:
    void start() {
        name_.clear();
        length_ = 0;
        name_complete_ = false;
    }
    /// Consumes `text` up to the line's end. Returns whether that end was reached.
    bool read(std::string_view& text, const ByteScans& scans, uint64_t line);
    const std::string& name() const { return name_; }

private:
    std::string name_;
    size_t length_ = 0;
    bool name_complete_ = false;
};

/// Marks of an alignment gap or an unknown base. Like a letter, each holds a position.
constexpr bool is_gap_mark(char c) {
    return is_one_of(c, "-.*?~");
}

/// White space within a line, DOS's end-of-file mark, and the bytes of a no-break space, a zero-width space and a
/// byte-order mark (which `cat` leaves between files).
constexpr bool is_filler(char c) {
    return is_one_of(c, " \t\v\f\x1A\xC2\xA0\xE2\x80\x8B\xEF\xBB\xBF");
}

constexpr bool is_comment_mark(char c) {
    return is_one_of(c, ";#!");
}

/// Throws the InputFault for a byte that cannot stand among bases.
[[noreturn]] void refuse_among_bases(char c, uint64_t line);

}  // namespace nucsift
