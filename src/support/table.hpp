#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace nucsift {

/// Reads a table as spreadsheets save it: cells may be in double quotes, and may then hold separators and line ends.
class TableReader {
public:
    /// A space as the separator stands for any run of white space.
    TableReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}

    /// Moves to the next row that is neither empty nor a '#' comment (unless `with_comments`); false at the end.
    bool next_row(bool with_comments = false);
    /// Trimmed, without the empty ones at the end.
    const std::vector<std::string>& cells() const { return cells_; }
    /// The line on which the row starts, from 1.
    uint64_t line() const { return line_; }

private:
    void read_row();
    bool is_separator(char c) const;
    void skip_padding();
    bool read_quoted(std::string& cell);

    std::string_view rest_;
    char separator_;
    uint64_t line_ = 0;
    uint64_t lines_read_ = 0;
    std::vector<std::string> cells_;
};

/// Turns no-break spaces into spaces, and drops zero-width spaces and stray byte-order marks.
std::string with_plain_spaces(std::string text);

}  // namespace nucsift
