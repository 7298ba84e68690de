#pragma once

#include "pipeline/scan.hpp"

/// What must be known of the whole input before a scan can start. The files must be readable twice.
namespace nucsift {

/// The numbers of A, C, G and T.
std::array<uint64_t, 4> count_composition(const std::vector<std::string>& paths, bool skip_masked, Simd simd,
                                          unsigned threads);

/// Finds the number of bases in a file: from its index or its 2bit header, which is then kept, or else by reading it.
/// `regions` is told of every record.
ScanInput measure_input(const std::string& path, const Regions* regions, Simd simd, const ScanSettings& settings);

}  // namespace nucsift
