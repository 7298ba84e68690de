#pragma once

#include <map>
#include "sequence/chunk.hpp"
#include "support/fault.hpp"

namespace nucsift {

/// The intervals of each record in BED text, as browsers or spreadsheets save it. `warn` hears of skipped titles.
std::map<std::string, std::vector<Interval>> parse_bed(std::string_view text, const Warn& warn);

}  // namespace nucsift
