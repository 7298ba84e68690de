// Any bytes as a sequence file: an error, or the same rows whatever the block size and the instruction set.

#include <cstdlib>

#include "pipeline/scan.hpp"
#include "search/planner.hpp"

namespace {

using namespace nucsift;

class Rows final : public Sink {
public:
    SinkNeeds needs() const override { return {.matched = true, .letters = true}; }

    void write(const RowBatch& batch, std::string_view /*bytes*/) override {
        for (const BatchRecord& record : batch.records) {
            for (const Row& row : batch.rows_of(record))
                text += fmt::format("{} {} {}\n", batch[record.name], row.start, batch[row.matched]);
            if (record.ends) text += fmt::format("{} {}\n", batch[record.name], record.length);
        }
        if (text.size() > 1'000'000) throw Error("a decompression bomb tells nothing more");
    }

    std::string text;
};

std::string rows_of(std::string_view file, size_t block_size, Simd simd) {
    static const MotifSet motifs({{"", "ACG"}}, {{.mismatches = 1}});
    const Plan plan = make_plan(motifs, Algorithm::automatic, simd);
    const SearchJob job{motifs, plan};
    Delivery delivery;
    const Rows& rows = delivery.add(std::make_unique<Rows>());
    try {
        Scan(job, delivery, {1, block_size}).scan(read_sequences(read_memory(file), "fuzz", ScanSettings{}.warn));
    } catch (const Error&) {
        return "error";
    }
    return rows.text;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    if (rows_of({data, size}, 4096, best_simd()) != rows_of({data, size}, 1 + size % 97, Simd::scalar)) std::abort();
    return 0;
}
