#pragma once

#include "input/text_parsing.hpp"

namespace nucsift {

/// Reads four-line and wrapped FASTQ. The members mean what they do in FastaParser.
class FastqParser {
public:
    explicit FastqParser(const ByteScans& scans) : scans_(scans) {}

    size_t guess(std::string_view block);
    bool agrees_with(const FastqParser& guessed) const {
        return state_ == State::between_records && guessed.state_ == State::between_records;
    }

    void parse(std::string_view text, ParsedText& out);
    void finish(ParsedText& out) const;

    LineCount lines;

private:
    enum class State { between_records, comment, header, bases_line_start, bases, plus_line, quality };

    void parse_between_records(std::string_view& text);
    void parse_bases(std::string_view& text, ParsedText& out);
    void parse_plus_line(std::string_view& text);
    void parse_quality(std::string_view& text);
    void check_plus_line() const;
    [[noreturn]] void refuse(std::string_view cause) const;

    ByteScans scans_;
    State state_ = State::between_records;
    HeaderLine header_;
    HeaderLine plus_line_;
    uint64_t bases_ = 0;
    uint64_t qualities_ = 0;
};

}  // namespace nucsift
