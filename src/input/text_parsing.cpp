#include "input/text_parsing.hpp"

#include "support/fault.hpp"
#include "support/limits.hpp"

namespace nucsift {

bool HeaderLine::read(std::string_view& text, const ByteScans& scans, uint64_t line) {
    std::string_view piece = text.substr(0, scans.line_length(text));
    text.remove_prefix(piece.size());
    length_ += piece.size();
    while (!name_complete_ && !piece.empty()) {
        const size_t graphic = scans.count_graphic(piece);
        name_.append(piece.data(), graphic);
        if (graphic == piece.size()) break;
        const char c = piece[graphic];
        piece.remove_prefix(graphic + 1);
        if (is_space(c)) {
            name_complete_ = !name_.empty();
        } else if (is_control(c)) {
            throw InputFault(line, "binary data in a record's name");
        } else {
            name_ += c;
            if (name_.ends_with("\xC2\xA0")) {  // A no-break space.
                name_.resize(name_.size() - 2);
                name_complete_ = !name_.empty();
            }
        }
    }
    if (name_.size() > limits::name_bytes) {
        throw InputFault(line, fmt::format("the record's name is longer than the limit of {} bytes",
                                           with_commas(limits::name_bytes)));
    }
    if (length_ > limits::header_bytes) {
        throw InputFault(
            line, fmt::format("the header is longer than the limit of {} bytes", with_commas(limits::header_bytes)));
    }
    return !text.empty();
}

void refuse_among_bases(char c, uint64_t line) {
    if (c == '>') {
        throw InputFault(line,
                         "a '>' inside a sequence line; if files were joined, add the line break that is missing "
                         "before it");
    }
    if (is_control(c) || static_cast<uint8_t>(c) >= 0x80) {
        throw InputFault(
            line, fmt::format("binary or non-ASCII data (byte 0x{:02X}) among the bases", static_cast<uint8_t>(c)));
    }
    throw InputFault(line, fmt::format("the character '{}' among the bases", c));
}

}  // namespace nucsift
