#pragma once

#include <string>

namespace nucsift {

enum class FlatFormat { genbank, embl };

/// The letters in some whole lines of a record's sequence block.
std::string flat_file_bases(const std::string& lines, FlatFormat format);

}  // namespace nucsift
