#pragma once

#include "input/record_store.hpp"
#include "input/regions.hpp"
#include "support/fault.hpp"

namespace nucsift {

/// A FASTA file as a store, through its .fai (and .gzi). Returns null if there is no index, or, with a warning, if it
/// is stale. The index is checked against the file here for a sample of records and for those in `regions`, and again
/// for every part that is read; a misfit found only then throws an InputFault.
std::unique_ptr<RecordStore> open_indexed_fasta(const std::string& path, const Regions* regions, const Warn& warn);

}  // namespace nucsift
