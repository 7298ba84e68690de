#pragma once

#include <doctest/doctest.h>

#include <ostream>
#include <random>
#include <string>
#include <vector>

#include "pipeline/scan.hpp"
#include "search/planner.hpp"

namespace nucsift::test {

using Records = std::vector<std::pair<std::string, std::string>>;

std::vector<Simd> supported_simd();

/// Seeded test data.
class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    size_t between(size_t least, size_t most) { return least + engine_() % (most - least + 1); }
    bool one_in(size_t count) { return between(1, count) == 1; }
    template <class T>
    T pick(const std::vector<T>& choices) {
        return choices[between(0, choices.size() - 1)];
    }
    std::string dna(size_t size, std::string_view letters = "ACGT");

    /// A text that a pattern matches, with up to `errors` substitutions, insertions and deletions.
    std::string instance(const std::string& pattern, size_t errors = 0);
    /// Records of noise, repeats and gaps, with copies of the patterns on both strands. Some are empty or tiny.
    Records genome(const std::vector<std::string>& patterns, size_t size, size_t errors = 0);

private:
    std::mt19937_64 engine_;
};

std::string reverse_complement_of(std::string bases);
PackedText packed(const std::string& bases, Simd simd = best_simd());
std::string as_fasta(const Records& records, size_t width = 60);
std::vector<MotifSpec> specs_of(const std::vector<std::string>& patterns);

/// How to run a scan in memory.
struct Setup {
    SearchOptions options = {};
    Algorithm algorithm = Algorithm::automatic;
    Simd simd = best_simd();
    unsigned threads = 1;
    size_t block_size = 0;
    size_t hit_limit = size_t{1} << 18;
    Selection selection = {};
    uint64_t max_rows = Delivery::unlimited;
    std::vector<std::string>* warnings = nullptr;
};

/// The rows as lines of "record start end motif strand value matched".
std::string scan_rows(const MotifSet& motifs, const Plan& plan, Sequences sequences, const Setup& setup);
std::string scan_rows(const std::vector<MotifSpec>& motifs, std::string_view file, const Setup& setup = {});
/// The same by the naive kernel, in one block and on one thread.
std::string naive_rows(const std::vector<MotifSpec>& motifs, std::string_view file, const SearchOptions& options = {});

/// The records of a file that are not empty, as the reader gives them.
Records read_records(std::string_view file, const Setup& setup = {});

/// The first line in which two outputs differ, or an empty string.
std::string difference(std::string_view found, std::string_view expected);

/// The message of the Error that `action` throws, or an empty string.
template <class Action>
std::string error_of(Action&& action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

}  // namespace nucsift::test

#define CHECK_CONTAINS(text, part)                         \
    do {                                                   \
        const std::string whole_text(text);                \
        CAPTURE(whole_text);                               \
        CHECK(whole_text.find(part) != std::string::npos); \
    } while (false)
