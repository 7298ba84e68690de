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
        constexpr size_t gathered_bytes = 8192;  // Rows are gathered in a buffer that needs no checks of its bounds.
        constexpr size_t coordinates_room = 64;

        size_t longest_record_name = 0;
        for (const BatchRecord& record : batch.records)
            longest_record_name = std::max<size_t>(longest_record_name, record.name.size);
        std::vector<char> gathered(gathered_bytes + longest_record_name + coordinates_room + motifs_.longest_name() +
                                   name_score_strand_room);
        char* to = gathered.data();
        const auto flush = [&] {
            out.append(gathered.data(), static_cast<size_t>(to - gathered.data()));
            to = gathered.data();
        };
        std::string padded_name;
        Labels labels{};
        for (const BatchRecord& record : batch.records) {
            if (record.rows_begin == record.rows_end) continue;
            padded_name.assign(batch[record.name]).append(17, '\t');
            const std::string_view name_and_tab(padded_name.data(), record.name.size + 1);
            for (uint32_t index = record.rows_begin; index < record.rows_end; ++index) {
                const Row row = batch.rows[index];
                if (index % labels.size() == 0) fetch_labels(std::span(batch.rows).subspan(index), labels);
                char* end = put_number(put_padded(to, name_and_tab), row.start);
                *end++ = '\t';
                end = put_number(end, row.end());
                *end++ = '\t';
                to = put_name_score_strand(end, labels[index % labels.size()], row.strand);
                if (!extras_.empty()) {
                    flush();
                    append_extras(out, extras_, motifs_, row, batch);
                }
                *to++ = '\n';
                if (to >= gathered.data() + gathered_bytes) flush();
            }
        }
        flush();
    }

private:
    using Labels = std::array<RowLabel, 64>;

    /// A large set's names and scores are out of the cache, and a loop of nothing else overlaps the misses.
    void fetch_labels(std::span<const Row> rows, Labels& labels) const {
        for (size_t i = 0; i < std::min(rows.size(), labels.size()); ++i) {
            labels[i] = label_of(rows[i], motifs_);
            __builtin_prefetch(labels[i].name.data());
        }
    }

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
