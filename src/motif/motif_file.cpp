#include "motif/motif_file.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "input/decode.hpp"
#include "motif/matrix_formats.hpp"
#include "motif/motif_fasta.hpp"
#include "motif/motif_table.hpp"
#include "support/limits.hpp"
#include "support/table.hpp"
#include "support/text.hpp"
#include "support/utf8.hpp"

namespace nucsift {
namespace {

struct MotifFormat {
    bool (*recognises)(std::string_view text);
    std::vector<MotifSpec> (*parse)(std::string_view text, const Warn& warn);
};

/// The first that recognises a text reads it.
constexpr std::array<MotifFormat, 5> motif_formats = {{
    {is_meme, parse_meme},
    {is_transfac, parse_transfac},
    {is_matrix_table, parse_matrix_table},
    {is_motif_fasta, parse_motif_fasta},
    {[](std::string_view) { return true; }, parse_motif_table},
}};

/// The file does not say which code page it is in, so the user is told of the guess.
void convert_names_to_utf8(std::vector<MotifSpec>& motifs, const Warn& warn) {
    bool has_warned = false;
    for (MotifSpec& motif : motifs) {
        for (std::string* name : {&motif.id, &motif.other_name}) {
            if (is_ascii(*name) || as_utf8(*name) == *name) continue;
            if (!std::exchange(has_warned, true))
                warn(fmt::format(
                    "the name {} is not UTF-8 and is read as Latin-1; if that is wrong, save the file as UTF-8",
                    quote(*name)));
            *name = as_utf8(*name);
        }
    }
}

void name_matrices_after_file(std::vector<MotifSpec>& motifs, const std::string& path) {
    std::filesystem::path name = uncompressed_name(path);
    if (name.extension().string().size() > 1 && is_letter(name.extension().string()[1])) name = name.stem();
    for (size_t i = 0; i < motifs.size(); ++i) {
        if (!motifs[i].is_matrix() || !motifs[i].id.empty()) continue;
        motifs[i].id = motifs.size() == 1 ? name.string() : fmt::format("{}_{}", name.string(), i + 1);
    }
}

}  // namespace

std::vector<MotifSpec> read_motifs(ByteReader bytes, const std::string& path, const Warn& warn) {
    return naming_file(path, [&] {
        const std::string text = with_plain_spaces(read_all_text(std::move(bytes), limits::motif_file_bytes));
        const auto* format = std::find_if(motif_formats.begin(), motif_formats.end(),
                                          [&](const MotifFormat& candidate) { return candidate.recognises(text); });
        const Warn warn_of_file = about_file(path, warn);
        auto motifs = format->parse(text, warn_of_file);
        convert_names_to_utf8(motifs, warn_of_file);
        if (motifs.empty()) throw InputFault("holds no motif: no IUPAC string and no matrix");
        name_matrices_after_file(motifs, path);
        return motifs;
    });
}

}  // namespace nucsift
