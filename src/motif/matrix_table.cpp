#include <algorithm>
#include <cmath>

#include "motif/matrix_formats.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

using Rows = std::vector<std::vector<double>>;
using BaseOrder = std::array<size_t, 4>;
constexpr BaseOrder acgt = {0, 1, 2, 3};

/// The line with spaces for brackets and separators. Between semicolons or tabs, a comma is a decimal mark.
std::string spaced_out(std::string_view line) {
    const bool has_decimal_commas = line.find_first_of(";\t") != std::string_view::npos && !is_one_of('.', line);
    std::string spaced(line);
    for (size_t i = 0; i < spaced.size(); ++i) {
        const bool in_number = i > 0 && i + 1 < line.size() && is_digit(line[i - 1]) && is_digit(line[i + 1]);
        if (spaced[i] == ',' && has_decimal_commas && in_number) spaced[i] = '.';
        if (is_one_of(spaced[i], "[]|:;,\"")) spaced[i] = ' ';
    }
    return spaced;
}

/// Numbers, perhaps after a base's letter.
struct NumberRow {
    std::string label;
    std::vector<double> numbers;
};

std::optional<NumberRow> parse_row(const std::vector<std::string_view>& words) {
    const bool has_label = !words.empty() && words[0].size() == 1 && is_one_of(to_upper(words[0][0]), "ACGTU");
    auto numbers = parse_numbers(words, has_label ? 1 : 0);
    if (!numbers) return std::nullopt;
    return NumberRow{has_label ? std::string(words[0]) : "", std::move(*numbers)};
}

bool counts_up(const std::vector<double>& numbers) {
    for (size_t i = 0; i < numbers.size(); ++i) {
        if (numbers[i] != numbers[0] + static_cast<double>(i)) return false;
    }
    return numbers[0] == 0 || numbers[0] == 1;
}

Rows transposed(const Rows& rows) {
    Rows columns(rows[0].size());
    for (const auto& row : rows) {
        for (size_t i = 0; i < row.size(); ++i) columns[i].push_back(row[i]);
    }
    return columns;
}

/// The positions of a matrix all count about the same number of sites.
bool have_equal_sums(const Rows& rows) {
    double least = HUGE_VAL;
    double most = 0;
    for (const auto& row : rows) {
        double sum = 0;
        for (const double number : row) sum += number;
        least = std::min(least, sum);
        most = std::max(most, sum);
    }
    return most <= 1.02 * least;
}

/// One matrix as it is being read.
struct Block {
    MotifSpec spec;
    uint64_t line = 0;
    bool has_heading = false;  ///< A '>' line, which promises a matrix.
    bool is_homer = false;
    std::optional<BaseOrder> column_order;
    std::vector<std::string> labels;
    Rows rows;

    void read_heading(std::string_view heading) {
        const auto words = split_words(heading);
        has_heading = true;
        is_homer = words.size() > 2 && parse_number(words[2]) && is_one_of('.', words[2]);  // Its threshold.
        if (words.empty()) return;
        spec.id = words[0];
        const std::string_view rest = trim(trim(heading).substr(words[0].size()));
        spec.other_name = is_homer ? words[1] : trim(rest.substr(0, rest.find('\t')));
    }

    /// Rows of four numbers, one for each position, and the bases that the four stand for.
    std::pair<Rows, BaseOrder> positions() const {
        if (!labels.empty()) {
            const auto order = parse_base_order({labels.begin(), labels.end()}, 0);
            if (!order || labels.size() != rows.size())
                throw InputFault(line, "the matrix needs one row for each of A, C, G and T");
            return {transposed(rows), *order};
        }
        Rows columns = transposed(rows);
        const bool may_be_by_base = rows.size() == 4 && !column_order;
        const bool is_numbered = columns.size() == 5 && (column_order || counts_up(columns[0]));
        if (columns.size() != 4 && !is_numbered) {
            if (may_be_by_base) return {columns, acgt};
            throw InputFault(line,
                             fmt::format("a table of {} rows and {} columns is no DNA matrix; it needs four of one",
                                         rows.size(), columns.size()));
        }
        const Rows by_position = is_numbered ? transposed(Rows(columns.begin() + 1, columns.end())) : rows;
        if (!may_be_by_base || (is_homer && !is_numbered)) return {by_position, column_order.value_or(acgt)};
        const bool fits_by_position = have_equal_sums(by_position);
        if (fits_by_position != have_equal_sums(columns)) return {fits_by_position ? by_position : columns, acgt};
        if (by_position == columns || has_negative()) return {columns, acgt};
        throw InputFault(
            line,
            "the table is ambiguous: its rows or its columns could be the bases. Start the rows with A, C, "
            "G and T, or put 'A C G T' above the columns");
    }

    bool has_negative() const {
        return std::any_of(rows.begin(), rows.end(),
                           [](const auto& row) { return *std::min_element(row.begin(), row.end()) < 0; });
    }

    MotifSpec finish() {
        if (rows.empty()) throw InputFault(line, fmt::format("{} has no matrix under it", quote(spec.id)));
        const auto [values, order] = positions();
        std::vector<PerBase> sorted(values.size());
        for (size_t i = 0; i < values.size(); ++i) {
            for (size_t j = 0; j < 4; ++j) sorted[i][order[j]] = values[i][j];
        }
        spec.matrix = make_matrix(sorted, std::nullopt, line);
        return std::move(spec);
    }
};

class TableParser {
public:
    explicit TableParser(const Warn& warn) : warn_(warn) {}

    std::vector<MotifSpec> parse(std::string_view text) {
        for (number_ = 1; !text.empty(); ++number_) {
            const std::string_view line = trim(take_line(text));
            const std::string spaced = spaced_out(line);
            const auto words = split_words(spaced);
            if (words.empty()) {
                // Only a blank line parts two bare tables; under a heading it means nothing.
                if (!block_.has_heading && block_.labels.empty() && block_.rows.size() > 1) finish_block();
            } else if (line.starts_with('#')) {
                if (!block_.has_heading && block_.labels.empty() && !block_.rows.empty()) finish_block();
            } else if (auto row = parse_row(words)) {
                add_row(std::move(*row));
            } else {
                read_text(line, words);
            }
        }
        finish_block();
        return std::move(motifs_);
    }

private:
    void finish_block() {
        if (!block_.rows.empty() || block_.has_heading) {
            motifs_.push_back(block_.finish());
        } else if (block_.column_order) {
            warn_(fmt::format("line {}: the matrix {} is empty", block_.line, quote(block_.spec.id)));
        }
        block_ = {};
    }

    void add_row(NumberRow row) {
        if (block_.labels.size() == 4) finish_block();
        // A ruler of position numbers may stand above labelled rows.
        if (!row.label.empty() && block_.labels.empty() && block_.rows.size() == 1 && counts_up(block_.rows[0]))
            block_.rows.clear();
        if (block_.line == 0) block_.line = number_;
        if (!block_.rows.empty() && row.numbers.size() != block_.rows[0].size()) {
            throw InputFault(number_, fmt::format("this row of the matrix has {} numbers, but the first has {}",
                                                  row.numbers.size(), block_.rows[0].size()));
        }
        if (!row.label.empty()) block_.labels.push_back(std::move(row.label));
        block_.rows.push_back(std::move(row.numbers));
    }

    void read_text(std::string_view line, const std::vector<std::string_view>& words) {
        const auto numbers =
            std::count_if(words.begin(), words.end(), [](auto word) { return parse_number(word).has_value(); });
        const auto after_label = parse_numbers(words, 1);
        const bool is_ruler = after_label && after_label->size() > 1 && counts_up(*after_label);
        const bool is_heading = line.starts_with('>');
        if (!is_heading && !is_ruler && numbers >= 3 && 2 * numbers > std::ssize(words)) {
            const bool is_footnote = after_label && is_letter(words[0][0]) && block_.labels.size() == 4;
            if (!is_footnote)
                throw InputFault(number_, fmt::format("the row {} holds something that is no number", quote(line)));
            warn_(fmt::format("line {}: skipped {}, which is no base's row", number_, quote(line)));
            return;
        }
        const auto order = parse_base_order(words, words.size() == 5 ? 1 : 0);
        if (!block_.rows.empty() || block_.column_order || (is_heading && block_.has_heading)) finish_block();
        if (is_heading) block_ = {};
        if (!block_.has_heading) block_.line = number_;
        if (is_heading) {
            block_.read_heading(line.substr(1));
        } else if (order) {
            block_.column_order = order;
        } else if (block_.has_heading && !is_ruler) {
            throw InputFault(number_, fmt::format("{} is no row of a matrix; keep string motifs in a file of their own",
                                                  quote(line)));
        } else if (!is_ruler) {
            read_description(words);
        }
    }

    /// CIS-BP's "key value" lines; any other line above a table names it.
    void read_description(const std::vector<std::string_view>& words) {
        MotifSpec& spec = block_.spec;
        if ((words[0] == "Gene" || words[0] == "Motif") && words.size() == 2) {
            spec.id = words[1];
        } else if (words[0] == "TF" && words.size() > 2 && words[1] == "Name") {
            spec.other_name = words[2];
        } else if (words[0] != "TF" && words[0] != "Family" && words[0] != "Species") {
            spec.id = words[0];
        }
    }

    const Warn& warn_;
    uint64_t number_ = 0;
    Block block_;
    std::vector<MotifSpec> motifs_;
};

}  // namespace

bool is_matrix_table(std::string_view text) {
    constexpr int lines_tried = 100;
    int rows_in_run = 0;
    for (int line = 0; line < lines_tried && !text.empty(); ++line) {
        const std::string spaced = spaced_out(take_line(text));
        const auto words = split_words(spaced);
        if (words.empty()) continue;
        const auto row = parse_row(words);
        rows_in_run = row ? rows_in_run + 1 : 0;
        if (rows_in_run == 4 || (row && row->numbers.size() >= 4)) return true;
    }
    return false;
}

std::vector<MotifSpec> parse_matrix_table(std::string_view text, const Warn& warn) {
    return TableParser(warn).parse(text);
}

}  // namespace nucsift
