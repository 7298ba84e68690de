#include "motif/background.hpp"

#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "input/decode.hpp"
#include "motif/alphabet.hpp"
#include "motif/matrix_formats.hpp"
#include "motif/score_table.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

/// FIMO's default: the composition of NCBI's non-redundant database.
constexpr PerBase nrdb = {0.281774, 0.222020, 0.228876, 0.267330};

bool is_usable(const PerBase& values) {
    return std::all_of(values.begin(), values.end(), [](double value) { return value > 1e-100 && value < 1e100; });
}

PerBase normalised(PerBase values) {
    const double sum = std::accumulate(values.begin(), values.end(), 0.0);
    if (std::abs(sum - 1) > 1e-9) {
        for (double& value : values) value /= sum;
    }
    return values;
}

/// Lines of a letter and its frequency. Longer words belong to higher orders, which FIMO ignores too.
PerBase read_background_file(const std::string& path) {
    const std::string content = read_all_text(read_file(File::open(path)), limits::motif_file_bytes);
    PerBase values{};
    std::string_view rest = content;
    for (uint64_t number = 1; !rest.empty(); ++number) {
        const std::string_view line = take_line(rest);
        const auto words = split_words(line.substr(0, line.find('#')));
        if (words.empty() || words[0].size() > 1) continue;
        const BaseSet set = base_set_of(words[0][0]);
        const auto value = words.size() == 2 ? parse_number(words[1]) : std::nullopt;
        if (!value || !std::has_single_bit(set))
            throw InputFault(number, quote(line) + " is not a base and its frequency");
        values[static_cast<size_t>(std::countr_zero(set))] = *value;
    }
    if (!is_usable(values)) throw InputFault("a background file needs a frequency above 0 for each of A, C, G and T");
    return normalised(values);
}

}  // namespace

PerBase parse_background(const std::string& text) {
    if (text == "uniform") return uniform_background;
    if (text == "nrdb") return nrdb;
    auto pieces = split(text, ',');
    std::transform(pieces.begin(), pieces.end(), pieces.begin(), trim);
    if (const auto numbers = parse_numbers(pieces); numbers && numbers->size() == 4) {
        const PerBase values = {(*numbers)[0], (*numbers)[1], (*numbers)[2], (*numbers)[3]};
        if (!is_usable(values)) throw UsageError("--background: each frequency must be above 0");
        return normalised(values);
    }
    const bool looks_like_path = pieces.size() == 1 && text.find_first_of("./") != std::string::npos;
    if (!looks_like_path && ::access(text.c_str(), F_OK) != 0) {
        throw UsageError(
            fmt::format("--background: {} is not uniform, nrdb, input, four frequencies or a file", quote(text)));
    }
    return naming_file(text, [&] { return read_background_file(text); });
}

PerBase background_from_counts(const std::array<uint64_t, 4>& counts) {
    PerBase values{};
    for (size_t base = 0; base < 4; ++base) values[base] = static_cast<double>(std::max<uint64_t>(counts[base], 1));
    return normalised(values);
}

}  // namespace nucsift
