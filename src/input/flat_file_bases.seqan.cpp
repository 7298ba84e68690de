#include "input/flat_file_bases.hpp"

#include <sstream>

#include <seqan3/io/sequence_file/input.hpp>

namespace nucsift {
namespace {

/// Characters rather than dna5, which would lose the IUPAC letters and the case.
struct CharacterTraits : seqan3::sequence_file_input_default_traits_dna {
    using sequence_alphabet = char;
    using sequence_legal_alphabet = char;
    template <class Alphabet>
    using sequence_container = std::basic_string<Alphabet>;
};

template <class Format>
std::string read_bases(const std::string& record) {
    using Input = seqan3::sequence_file_input<CharacterTraits, seqan3::fields<seqan3::field::seq, seqan3::field::id>,
                                              seqan3::type_list<Format>>;
    Input input(std::istringstream(record), Format{});
    return std::move((*input.begin()).sequence());
}

}  // namespace

std::string flat_file_bases(const std::string& lines, FlatFormat format) {
    if (format == FlatFormat::genbank) return read_bases<seqan3::format_genbank>("LOCUS x\nORIGIN\n" + lines + "//\n");
    return read_bases<seqan3::format_embl>("ID x;\nSQ \n" + lines + "//\n");
}

}  // namespace nucsift
