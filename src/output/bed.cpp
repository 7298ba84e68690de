// BED6, and tsv, which is BED6 with more columns.

#include "output/columns.hpp"
#include "output/formats.hpp"
#include "output/line_sink.hpp"

namespace nucsift {
namespace {

class BedSink final : public LineSink {
public:
    BedSink(const FormatSetup& setup, std::string header, std::span<const ExtraColumn> extras)
        : LineSink(make_text_target(setup.to, std::move(header), Coordinates::bed), !extras.empty()),
          motifs_(setup.motifs),
          extras_(extras) {}

    void render(const RowBatch& batch, std::string& out) const override {
        for (const BatchRecord& record : batch.records) {
            for (const Row& row : batch.rows_of(record)) {
                out += batch[record.name];
                out += '\t';
                append_number(out, row.start);
                out += '\t';
                append_number(out, row.end());
                out += '\t';
                append_name_score_strand(out, motifs_, row);
                append_extras(out, extras_, motifs_, row, batch);
                out += '\n';
            }
        }
    }

private:
    const MotifSet& motifs_;
    std::span<const ExtraColumn> extras_;
};

}  // namespace

SinkPtr make_bed(const FormatSetup& setup) {
    return std::make_unique<BedSink>(setup, "", std::span<const ExtraColumn>());
}

SinkPtr make_tsv(const FormatSetup& setup) {
    std::string header = "#chrom\tstart\tend\tmotif\tscore\tstrand";
    for (const ExtraColumn& column : extra_columns()) header.append("\t").append(column.name);
    return std::make_unique<BedSink>(setup, header + "\n", extra_columns());
}

}  // namespace nucsift
