// MEME's minimal format, and the text output of MEME and STREME.

#include <algorithm>

#include "motif/matrix_formats.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

constexpr std::string_view probabilities_heading = "letter-probability matrix";

/// The number after a key such as "w=".
std::optional<double> value_after(std::string_view line, std::string_view key) {
    const size_t at = line.find(key);
    return at == std::string_view::npos ? std::nullopt : parse_number(first_word(line.substr(at + key.size())));
}

/// Reads the rows under a "letter-probability matrix" line.
std::vector<MatrixColumn> read_probabilities(std::string_view heading, std::string_view& text, uint64_t& number) {
    const uint64_t heading_number = number;
    if (value_after(heading, "alength=").value_or(4) != 4) {
        throw InputFault(number, "the matrix is for protein or another alphabet, not for DNA");
    }
    std::vector<PerBase> positions;
    for (std::string_view rest = text; !rest.empty(); text = rest, ++number) {
        const auto words = split_words(take_line(rest));
        if (words.empty()) continue;
        if (!parse_number(words[0])) break;
        const auto row = parse_numbers(words);
        if (!row || row->size() != 4) throw InputFault(number + 1, "a row of the matrix must be four numbers");
        positions.push_back({(*row)[0], (*row)[1], (*row)[2], (*row)[3]});
    }
    const auto width = value_after(heading, " w=");
    if (width && *width != static_cast<double>(positions.size())) {
        throw InputFault(heading_number,
                         fmt::format("the matrix states {} rows, but has {}", *width, positions.size()));
    }
    const double sites = value_after(heading, "nsites=").value_or(0);
    return make_matrix(positions, sites > 0 ? sites : default_sites, heading_number);
}

}  // namespace

bool is_meme(std::string_view text) {
    return text.find(probabilities_heading) != std::string_view::npos ||
           text.find("MEME version ") != std::string_view::npos;
}

std::vector<MotifSpec> parse_meme(std::string_view text, const Warn& /*warn*/) {
    std::vector<MotifSpec> motifs;
    uint64_t motif_number = 0;
    const auto require_matrix = [&] {
        if (motifs.empty() || motifs.back().is_matrix()) return;
        throw InputFault(motif_number,
                         fmt::format("motif {} has no letter-probability matrix; signed weights (log-odds) "
                                     "alone cannot be used",
                                     quote(motifs.back().id)));
    };
    for (uint64_t number = 1; !text.empty(); ++number) {
        const std::string_view line = trim(take_line(text));
        if (first_word(line) == "MOTIF") {
            require_matrix();
            const auto words = split_words(line);
            const bool has_other_name = words.size() > 2 && words[2] != "width";
            motifs.push_back(
                {std::string(words.size() > 1 ? words[1] : ""), "", std::string(has_other_name ? words[2] : "")});
            motif_number = number;
        } else if (line.starts_with(probabilities_heading)) {
            if (motifs.empty() || motifs.back().is_matrix()) motifs.emplace_back();
            motifs.back().matrix = read_probabilities(line, text, number);
        }
    }
    require_matrix();
    return motifs;
}

}  // namespace nucsift
