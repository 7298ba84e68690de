#include "pipeline/census.hpp"

#include "input/fasta_index.hpp"
#include "output/tally.hpp"

namespace nucsift {
namespace {

/// A scan for no motifs. It gives no warnings, since the real scan will.
struct Census {
    Census(bool skip_masked, Tally::Detail detail, const Regions* regions, Simd simd, unsigned threads)
        : motifs({}, SearchOptions{{.skip_masked = skip_masked}}),
          plan(simd),
          job{motifs, plan, {regions}},
          tally(delivery.add(std::make_unique<Tally>(motifs, detail))),
          scan(job, delivery, {threads}) {}

    MotifSet motifs;
    Plan plan;
    SearchJob job;
    Delivery delivery;
    Tally& tally;
    Scan scan;
};

}  // namespace

std::array<uint64_t, 4> count_composition(const std::vector<std::string>& paths, bool skip_masked, Simd simd,
                                          unsigned threads) {
    Census census(skip_masked, Tally::Detail::with_composition, nullptr, simd, threads);
    for (const std::string& path : paths) census.scan.scan_file({path});
    return census.tally.coverage().composition;
}

ScanInput measure_input(const std::string& path, const Regions* regions, Simd simd, const ScanSettings& settings) {
    return naming_file(path, [&] {
        ScanInput input{path, {}, open_indexed_fasta(path, regions, settings.warn)};
        if (!input.store) {
            Sequences sequences = open_sequences(path, ScanSettings{}.warn);
            if (std::holds_alternative<SequenceText>(sequences)) {
                Census census(false, Tally::Detail::total, regions, simd, settings.threads);
                census.scan.scan(std::move(sequences));
                input.bases = census.scan.bases();
                return input;
            }
            input.store = std::move(std::get<std::unique_ptr<RecordStore>>(sequences));
        }
        input.bases = input.store->bases();
        if (regions != nullptr) {
            for (const StoredRecord& record : input.store->records) regions->note_record(record.name);
        }
        return input;
    });
}

}  // namespace nucsift
