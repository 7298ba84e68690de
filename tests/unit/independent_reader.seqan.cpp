#include "independent_reader.hpp"

#include <sstream>

#include <seqan3/io/sequence_file/input.hpp>

namespace nucsift::test {
namespace {

struct IupacTraits : seqan3::sequence_file_input_default_traits_dna {
    using sequence_alphabet = seqan3::dna15;
};

}  // namespace

std::vector<std::pair<std::string, std::string>> read_with_seqan(const std::string& text) {
    using Input = seqan3::sequence_file_input<IupacTraits, seqan3::fields<seqan3::field::seq, seqan3::field::id>,
                                              seqan3::type_list<seqan3::format_fasta, seqan3::format_fastq>>;
    std::istringstream stream(text);
    Input input = text.starts_with('@') ? Input(stream, seqan3::format_fastq{}) : Input(stream, seqan3::format_fasta{});
    input.options.truncate_ids = true;
    std::vector<std::pair<std::string, std::string>> records;
    for (auto& record : input) {
        std::string& bases = records.emplace_back(record.id(), "").second;
        for (const seqan3::dna15 base : record.sequence()) bases += base.to_char();
    }
    return records;
}

}  // namespace nucsift::test
