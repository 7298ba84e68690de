#pragma once

#include <string>
#include <utility>
#include <vector>

namespace nucsift::test {

/// The names and bases, in upper case, that SeqAn3 reads from FASTA or FASTQ text.
std::vector<std::pair<std::string, std::string>> read_with_seqan(const std::string& text);

}  // namespace nucsift::test
