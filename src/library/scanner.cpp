#include "nucsift/scanner.hpp"

#include "motif/pattern.hpp"
#include "pipeline/scan.hpp"
#include "pipeline/thread_count.hpp"
#include "search/planner.hpp"
#include "support/limits.hpp"

namespace nucsift {
namespace {

std::vector<MotifSpec> specs_of(const std::vector<Motif>& motifs) {
    std::vector<MotifSpec> specs;
    specs.reserve(motifs.size());
    for (const Motif& motif : motifs) specs.push_back({motif.name, clean_pattern(motif.pattern)});
    return specs;
}

class CallbackSink final : public Sink {
public:
    CallbackSink(const MotifSet& motifs, const Scanner::Callback& on_hit) : motifs_(motifs), on_hit_(on_hit) {}

    void write(const RowBatch& batch, std::string_view /*bytes*/) override {
        for (const BatchRecord& record : batch.records) {
            for (const Row& row : batch.rows_of(record)) {
                on_hit_({batch[record.name], row.start, row.end(), motifs_[row.motif].name, row.motif, row.strand,
                         static_cast<unsigned>(row.value), row.is_remainder});
            }
        }
    }

private:
    const MotifSet& motifs_;
    const Scanner::Callback& on_hit_;
};

/// One record in the caller's memory.
class MemoryRecord final : public RecordStore {
public:
    MemoryRecord(std::string_view name, std::string_view bases) : bases_(bases) {
        records.push_back({std::string(name), bases.size()});
    }

    std::unique_ptr<RecordReader> make_reader() const override {
        return make_letter_reader(
            [this](const Extent& extent, char* to) { bases_.copy(to, extent.size, extent.from); });
    }

private:
    std::string_view bases_;
};

}  // namespace

struct Scanner::Compiled {
    Compiled(const std::vector<Motif>& given, const Options& options)
        : motifs(specs_of(given), SearchOptions{options}), plan(make_plan(motifs, Algorithm::automatic, best_simd())) {}

    void run(const Callback& on_hit, unsigned threads, const std::function<void(Scan&)>& feed) const {
        const SearchJob job{motifs, plan};
        Delivery delivery;
        delivery.add(std::make_unique<CallbackSink>(motifs, on_hit));
        Scan scan(job, delivery, {threads == 0 ? default_thread_count() : std::min(threads, limits::threads)});
        feed(scan);
    }

    MotifSet motifs;
    Plan plan;
};

Scanner::Scanner(const std::vector<Motif>& motifs, const Options& options)
    : compiled_(std::make_shared<Compiled>(motifs, options)) {}

void Scanner::scan_sequence(std::string_view record, std::string_view bases, const Callback& on_hit,
                            unsigned threads) const {
    compiled_->run(on_hit, threads, [&](Scan& scan) { scan.scan(std::make_unique<MemoryRecord>(record, bases)); });
}

void Scanner::scan_file(const std::string& path, const Callback& on_hit, unsigned threads) const {
    compiled_->run(on_hit, threads, [&](Scan& scan) { scan.scan_file({path}); });
}

}  // namespace nucsift
