#pragma once

#include "input/text_parsing.hpp"

namespace nucsift {

class FastaParser {
public:
    explicit FastaParser(const ByteScans& scans) : scans_(scans) {}

    /// Picks a place early in `block` where the state is nearly certain, takes on that state, and returns the place.
    size_t guess(std::string_view block);
    /// Whether this parser would go on exactly as the one that guessed.
    bool agrees_with(const FastaParser& guessed) const { return state_ == guessed.state_; }

    void parse(std::string_view text, ParsedText& out);
    void finish(ParsedText& out) const;

    LineCount lines;

private:
    enum class State { line_start, bases, header, comment };

    void parse_bases(std::string_view& text, ParsedText& out);

    ByteScans scans_;
    State state_ = State::line_start;
    HeaderLine header_;
};

}  // namespace nucsift
