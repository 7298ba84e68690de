#include "input/fastq_parser.hpp"

#include "support/fault.hpp"

namespace nucsift {

// A quality line may start with '@' too, but then the line after next is bases, not '+'.
size_t FastqParser::guess(std::string_view block) {
    const auto next_line = [&](size_t at) {
        at += scans_.line_length(block.substr(at));
        while (at < block.size() && is_line_end(block[at])) ++at;
        return at;
    };
    constexpr int lines_tried = 8;
    state_ = State::between_records;
    size_t at = 0;
    for (int line = 0; line < lines_tried; ++line) {
        at = next_line(at);
        if (block.substr(at).starts_with('@') && block.substr(next_line(next_line(at))).starts_with('+')) return at;
    }
    state_ = State::bases;  // Agrees with nothing, so the block is parsed in order.
    return block.size();
}

void FastqParser::parse(std::string_view text, ParsedText& out) {
    while (!text.empty()) {
        switch (state_) {
            case State::between_records: parse_between_records(text); break;
            case State::comment:
                text.remove_prefix(scans_.line_length(text));
                if (!text.empty()) state_ = State::between_records;
                break;
            case State::header:
                if (!header_.read(text, scans_, lines.current())) return;
                out.start_record(header_.name());
                state_ = State::bases;
                break;
            case State::bases_line_start:
            case State::bases: parse_bases(text, out); break;
            case State::plus_line: parse_plus_line(text); break;
            case State::quality: parse_quality(text); break;
        }
    }
}

void FastqParser::parse_between_records(std::string_view& text) {
    const char c = text[0];
    text.remove_prefix(1);
    if (c == '@') {
        header_.start();
        bases_ = qualities_ = 0;
        state_ = State::header;
    } else if (is_line_end(c)) {
        lines.count(c);
    } else if (is_comment_mark(c)) {
        state_ = State::comment;
    } else if (!is_filler(c)) {
        throw InputFault(lines.current(),
                         fmt::format("broken FASTQ record: it starts with {}, not with '@'", quote(std::string(1, c))));
    }
}

void FastqParser::parse_bases(std::string_view& text, ParsedText& out) {
    const size_t size_before = out.size;
    while (!text.empty() && state_ != State::plus_line) {
        const char c = text[0];
        size_t taken = 1;
        if (is_letter(c)) {
            taken = scans_.copy_letters(text, out.end());
            out.size += taken;
            state_ = State::bases;
        } else if (is_line_end(c)) {
            lines.count(c);
            state_ = State::bases_line_start;
        } else if (c == '+' && state_ == State::bases_line_start) {
            plus_line_.start();
            state_ = State::plus_line;
        } else if (is_gap_mark(c)) {
            out.add_letter(c);
            state_ = State::bases;
        } else if (!is_filler(c)) {
            refuse(fmt::format("{} among the bases; the '+' line may be missing", quote(std::string(1, c))));
        }
        text.remove_prefix(taken);
    }
    bases_ += out.size - size_before;
}

void FastqParser::parse_plus_line(std::string_view& text) {
    if (!is_line_end(text[0]) && !plus_line_.read(text, scans_, lines.current())) return;
    check_plus_line();
    state_ = State::quality;
}

void FastqParser::check_plus_line() const {
    if (!plus_line_.name().empty() && plus_line_.name() != header_.name()) {
        refuse(fmt::format("its '+' line names {}", quote(plus_line_.name())));
    }
}

void FastqParser::parse_quality(std::string_view& text) {
    while (!text.empty() && state_ == State::quality) {
        const char c = text[0];
        size_t taken = 1;
        if (is_line_end(c)) {
            lines.count(c);
            if (qualities_ == bases_) state_ = State::between_records;
        } else if (c >= '!' && c <= '~') {
            taken = scans_.count_graphic(text);
            qualities_ += taken;
            if (qualities_ > bases_)
                refuse(fmt::format("the quality values do not number {}, as the bases do", bases_));
        } else if (c != ' ' && c != '\t') {
            refuse(fmt::format("byte 0x{:02X} is no quality value", static_cast<uint8_t>(c)));
        }
        text.remove_prefix(taken);
    }
}

void FastqParser::finish(ParsedText& /*out*/) const {
    if (state_ == State::between_records || state_ == State::comment) return;
    if (state_ != State::quality || qualities_ != bases_) refuse("the file ends inside it, so it may be cut short");
}

void FastqParser::refuse(std::string_view cause) const {
    throw InputFault(lines.current(), fmt::format("broken FASTQ record {}: {}", quote(header_.name()), cause));
}

}  // namespace nucsift
