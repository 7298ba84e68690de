#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "nucsift/error.hpp"
#include "nucsift/options.hpp"

namespace nucsift {

/// IUPAC letters, with [AT], {A}, N(4) and N(3,5) as on the command line. An empty name stands for the pattern.
struct Motif {
    std::string name;
    std::string pattern;
};

/// One row of BED. Coordinates are 0-based, half-open and on the forward strand, for a hit on either strand, and
/// include the PAM. A hit across the origin of a circle comes as two: up to the record's end, and from its start.
/// The views are valid during the callback.
struct Hit {
    std::string_view record;
    uint64_t start;
    uint64_t end;
    std::string_view motif;
    size_t motif_index;
    char strand;        ///< '+' or '-', or '.' for a palindrome that is reported once.
    unsigned distance;  ///< Mismatches or edits.
    bool is_remainder;  ///< The part of a hit from a circle's start; leave it out when counting.
};

/// Compiled motifs. A scanner is immutable: copies are cheap, and any number of threads may scan with one.
class NUCSIFT_API Scanner {
public:
    /// Gets the hits in the order of the BED output, one call at a time, but not always on the caller's thread. An
    /// exception that it throws ends the scan and reaches the caller.
    using Callback = std::function<void(const Hit&)>;

    /// Throws a UsageError for a motif or an option that cannot be searched.
    explicit Scanner(const std::vector<Motif>& motifs, const Options& options = {});
    Scanner(std::initializer_list<Motif> motifs, const Options& options = {})
        : Scanner(std::vector<Motif>(motifs), options) {}

    /// Scans one record that is in memory. Each character is a position, and any but A, C, G, T and U is no base.
    /// Throws an Error if it is protein.
    void scan_sequence(std::string_view record, std::string_view bases, const Callback& on_hit,
                       unsigned threads = 1) const;

    /// Scans a file in any format that the program reads; "-" is standard input. With 0 threads, it uses as many as the
    /// program would. Throws an Error if the file cannot be read to its end, perhaps after some hits.
    void scan_file(const std::string& path, const Callback& on_hit, unsigned threads = 0) const;

private:
    struct Compiled;
    std::shared_ptr<const Compiled> compiled_;
};

}  // namespace nucsift
