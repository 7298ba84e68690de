#include <iterator>

#include <fmt/core.h>

#include "output/binner.hpp"
#include "output/formats.hpp"

namespace nucsift {
namespace {

class BedGraphSink final : public Sink {
public:
    explicit BedGraphSink(const FormatSetup& setup)
        : target_(make_text_target(setup.to, "", Coordinates::bed)), binner_(setup.window) {}

    SinkNeeds needs() const override { return {.all_records = true}; }

    void write(const RowBatch& batch, std::string_view /*bytes*/) override {
        std::string lines;
        for (const BatchRecord& record : batch.records) {
            binner_.add(batch, record, [&](Interval bin, uint64_t count) {
                fmt::format_to(std::back_inserter(lines), "{}\t{}\t{}\t{}\n", batch[record.name], bin.from, bin.to,
                               count);
            });
        }
        target_->write(batch, lines);
    }

    void finish() override { target_->finish(); }

private:
    std::unique_ptr<TextTarget> target_;
    Binner binner_;
};

}  // namespace

SinkPtr make_bedgraph(const FormatSetup& setup) {
    return std::make_unique<BedGraphSink>(setup);
}

}  // namespace nucsift
