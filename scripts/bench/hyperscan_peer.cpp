// Hyperscan as a peer of the benchmark: hyperscan_peer GENOME.fa MOTIFS.fa MISMATCHES EDITS
// Prints the record, end and strand of each match. Its last line gives the seconds of compiling and of scanning, which
// leave out reading the genome.

#include <hs/hs.h>

#include <cctype>
#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

namespace {

struct Record {
    std::string name;
    std::string bases;
};

struct Match {
    size_t record;
    unsigned long long end;
    unsigned id;
};

std::vector<Record> read_fasta(const char* path) {
    std::vector<Record> records;
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with('>')) {
            records.push_back({line.substr(1, line.find(' ') - 1), ""});
            continue;
        }
        for (const char c : line) records.back().bases += static_cast<char>(std::toupper(c));
    }
    return records;
}

std::string reverse_complement(const std::string& bases) {
    std::string result(bases.rbegin(), bases.rend());
    for (char& c : result) c = "TGCA"[std::string_view("ACGT").find(c)];
    return result;
}

double seconds_since(std::chrono::steady_clock::time_point start) {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

hs_database_t* compile(const std::vector<std::string>& patterns, unsigned mismatches, unsigned edits) {
    hs_expr_ext_t tolerance{};
    tolerance.flags = mismatches > 0 ? HS_EXT_FLAG_HAMMING_DISTANCE : edits > 0 ? HS_EXT_FLAG_EDIT_DISTANCE : 0;
    tolerance.hamming_distance = mismatches;
    tolerance.edit_distance = edits;
    std::vector<const char*> texts;
    std::vector<unsigned> ids;
    for (const std::string& pattern : patterns) {
        ids.push_back(static_cast<unsigned>(texts.size()));
        texts.push_back(pattern.c_str());
    }
    const std::vector<const hs_expr_ext_t*> tolerances(texts.size(), &tolerance);
    hs_database_t* database = nullptr;
    hs_compile_error_t* error = nullptr;
    if (hs_compile_ext_multi(texts.data(), nullptr, ids.data(), tolerances.data(), static_cast<unsigned>(texts.size()),
                             HS_MODE_BLOCK, nullptr, &database, &error) != HS_SUCCESS) {
        std::cerr << error->message << '\n';
    }
    return database;
}

}  // namespace

int main(int argc, char** argv) {
    if (argc != 5) return 2;
    const std::vector<Record> records = read_fasta(argv[1]);
    std::vector<std::string> patterns;
    for (const Record& motif : read_fasta(argv[2]))
        patterns.insert(patterns.end(), {motif.bases, reverse_complement(motif.bases)});

    auto start = std::chrono::steady_clock::now();
    hs_database_t* database =
        compile(patterns, static_cast<unsigned>(std::stoi(argv[3])), static_cast<unsigned>(std::stoi(argv[4])));
    hs_scratch_t* scratch = nullptr;
    if (database == nullptr || hs_alloc_scratch(database, &scratch) != HS_SUCCESS) return 1;
    const double compile_seconds = seconds_since(start);

    start = std::chrono::steady_clock::now();
    struct Found {
        size_t record = 0;
        std::vector<Match> matches;
    } found;
    const auto on_match = [](unsigned id, unsigned long long /*from*/, unsigned long long to, unsigned /*flags*/,
                             void* context) {
        auto& state = *static_cast<Found*>(context);
        state.matches.push_back({state.record, to, id});
        return 0;
    };
    for (; found.record < records.size(); ++found.record) {
        const std::string& bases = records[found.record].bases;
        if (hs_scan(database, bases.data(), static_cast<unsigned>(bases.size()), 0, scratch, on_match, &found) !=
            HS_SUCCESS)
            return 1;
    }
    const double scan_seconds = seconds_since(start);

    for (const Match& match : found.matches)
        std::cout << records[match.record].name << '\t' << match.end << '\t' << "+-"[match.id % 2] << '\n';
    std::cout << compile_seconds << '\t' << scan_seconds << '\n';
    hs_free_scratch(scratch);
    hs_free_database(database);
}
