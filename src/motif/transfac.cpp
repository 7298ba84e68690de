#include "motif/matrix_formats.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

/// The matrix's heading is spelled with a zero or with the letter O.
bool is_matrix_heading(std::string_view key) {
    return key == "P0" || key == "PO";
}

struct Entry {
    std::string accession;
    std::string identifier;
    std::string factor;
    std::vector<PerBase> positions;
    std::array<size_t, 4> order{};
    uint64_t heading_line = 0;
    uint64_t next_row_number = 0;

    void add_row(std::vector<std::string_view> words, uint64_t line) {
        if (words.size() == 6 && is_letter(words[5][0])) words.pop_back();  // The consensus letter.
        const auto number = parse_unsigned(words[0]);
        const auto row = parse_numbers(words, 1);
        if (heading_line == 0) throw InputFault(line, "a row of numbers without a P0 line above it");
        if (!number || !row || row->size() != 4)
            throw InputFault(line, "a matrix row must be its number and four counts");
        if (!positions.empty() && *number != next_row_number) {
            throw InputFault(line, fmt::format("row {} of the matrix is missing or out of order", next_row_number));
        }
        next_row_number = *number + 1;
        PerBase& position = positions.emplace_back();
        for (size_t i = 0; i < 4; ++i) position[order[i]] = (*row)[i];
    }

    /// JASPAR's export has the matrix's ID under AC and its name under ID.
    MotifSpec finish() const {
        std::vector<std::string> names;
        for (const std::string& name : {accession, identifier, factor}) {
            if (!name.empty() && (names.empty() || name != names[0])) names.push_back(name);
        }
        names.resize(2);
        return {names[0], "", names[1], make_matrix(positions, std::nullopt, heading_line)};
    }
};

}  // namespace

bool is_transfac(std::string_view text) {
    for (text = text.substr(0, size_t{64} << 10); !text.empty();) {
        const std::string_view line = take_line(text);
        if (is_matrix_heading(first_word(line)) && split_words(line).size() >= 5) return true;
    }
    return false;
}

std::vector<MotifSpec> parse_transfac(std::string_view text, const Warn& warn) {
    std::vector<MotifSpec> motifs;
    Entry entry;
    bool ends_in_rows = false;
    const auto finish_entry = [&] {
        if (entry.heading_line > 0) {
            motifs.push_back(entry.finish());
        } else if (!entry.accession.empty() || !entry.identifier.empty()) {
            warn(fmt::format("entry {} has no matrix",
                             quote(entry.accession.empty() ? entry.identifier : entry.accession)));
        }
        entry = {};
    };
    for (uint64_t number = 1; !text.empty(); ++number) {
        const std::string_view line = trim(take_line(text));
        const std::string_view key = first_word(line);
        if (key.empty()) continue;
        ends_in_rows = is_digit(key[0]);
        std::string* field = key == "AC"   ? &entry.accession
                             : key == "ID" ? &entry.identifier
                             : key == "NA" ? &entry.factor
                                           : nullptr;
        if (ends_in_rows) {
            entry.add_row(split_words(line), number);
        } else if (key == "//") {
            finish_entry();
        } else if (field != nullptr) {
            if (!field->empty() && entry.heading_line > 0) finish_entry();  // The "//" was left out.
            *field = trim(line.substr(key.size()));
        } else if (is_matrix_heading(key)) {
            if (entry.heading_line > 0) finish_entry();
            const auto order = parse_base_order(split_words(line), 1);
            if (!order) throw InputFault(number, "the matrix's columns must be A, C, G and T");
            entry.order = *order;
            entry.heading_line = number;
        }
    }
    if (ends_in_rows) warn("the last matrix is not closed by XX or //, so it may be cut short");
    finish_entry();
    return motifs;
}

}  // namespace nucsift
