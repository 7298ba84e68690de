#include "input/fasta_parser.hpp"

namespace nucsift {

size_t FastaParser::guess(std::string_view block) {
    constexpr size_t longest_likely_header = 1024;
    const std::string_view head = block.substr(0, longest_likely_header);
    const size_t length = scans_.line_length(head);
    state_ = length < head.size() ? State::line_start : State::bases;
    return std::min(length + 1, head.size());
}

void FastaParser::parse(std::string_view text, ParsedText& out) {
    while (!text.empty()) {
        if (state_ == State::header) {
            if (!header_.read(text, scans_, lines.current())) return;
            out.start_record(header_.name());
            state_ = State::line_start;
        } else if (state_ == State::comment) {
            text.remove_prefix(scans_.line_length(text));
            if (!text.empty()) state_ = State::line_start;
        } else {
            parse_bases(text, out);
        }
    }
}

/// Takes the clean bytes at vector speed, and then the odd ones that stopped it.
void FastaParser::parse_bases(std::string_view& text, ParsedText& out) {
    const Stripped stripped = scans_.strip(text, out.end());
    out.size += stripped.written;
    lines += stripped.lines;
    if (stripped.read > 0) state_ = is_line_end(text[stripped.read - 1]) ? State::line_start : State::bases;
    text.remove_prefix(stripped.read);

    while (!text.empty() && !is_letter(text[0]) && !is_line_end(text[0])) {
        const char c = text[0];
        text.remove_prefix(1);
        if (state_ == State::line_start && (c == '>' || is_comment_mark(c))) {
            state_ = c == '>' ? State::header : State::comment;
            header_.start();
            return;
        }
        if (is_filler(c)) continue;
        if (is_gap_mark(c)) {
            out.add_letter(c);
        } else if (!is_digit(c)) {
            refuse_among_bases(c, lines.current());
        }
        state_ = State::bases;
    }
}

void FastaParser::finish(ParsedText& out) const {
    if (state_ == State::header) out.start_record(header_.name());
}

}  // namespace nucsift
