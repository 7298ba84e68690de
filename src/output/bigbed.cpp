// UCSC's bigBed, version 4. In file order: header, zoom headers, autoSql, total summary, name tree, rows and their
// R-tree, each zoom level and its R-tree, and the magic number again. All offsets are known before the first byte is
// written, so the output may be a pipe.

#include <list>

#include <fmt/core.h>

#include "output/bigbed_names.hpp"
#include "output/bigbed_section.hpp"
#include "output/columns.hpp"
#include "output/coverage_zoom.hpp"
#include "output/formats.hpp"
#include "support/binary.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

constexpr uint32_t magic = 0x8789F2EB;
constexpr uint16_t standard_fields = 6;
constexpr size_t header_size = 64;
constexpr size_t zoom_header_size = 24;
constexpr size_t summary_size = 40;
constexpr size_t longest_name = 255;
/// An item's record, start and end, which precede its text.
constexpr size_t place_size = 12;

class BigBedSink final : public Sink {
public:
    explicit BigBedSink(const FormatSetup& setup)
        : motifs_(setup.motifs),
          to_(setup.to),
          extras_(informative_columns(motifs_)),
          records_(to_.path, "bigBed", INT32_MAX),
          rows_(to_.threads) {
        for (size_t motif = 0; motif < motifs_.size(); ++motif) {
            if (motifs_[motif].name.size() <= longest_name) continue;
            throw UsageError(fmt::format(
                "{}: bigBed takes names of at most {} characters; give motif {} a shorter one, as in -p NAME=MOTIF",
                to_.path, longest_name, quote(motifs_[motif].name)));
        }
    }

    SinkNeeds needs() const override { return {.matched = !extras_.empty(), .all_records = true}; }

    /// Each row's text, ended by a zero byte.
    void render(const RowBatch& batch, std::string& out) const override {
        std::array<char, longest_name + name_score_strand_room> fields{};
        for (const Row& row : batch.rows) {
            const char* end = put_name_score_strand(fields.data(), label_of(row, motifs_), row.strand);
            out.append(fields.data(), static_cast<size_t>(end - fields.data()));
            append_extras(out, extras_, motifs_, row, batch);
            out += '\0';
        }
    }

    void write(const RowBatch& batch, std::string_view texts) override {
        std::string item;
        for (const BatchRecord& record : batch.records) {
            const uint32_t number = records_.note(batch, record);
            for (const Row& row : batch.rows_of(record)) {
                const auto start = static_cast<uint32_t>(row.start);
                const auto end = static_cast<uint32_t>(row.end());
                item.clear();
                append_binary(item, std::array{number, start, end});
                item += texts.substr(0, texts.find('\0') + 1);
                texts.remove_prefix(item.size() - place_size);
                rows_.add(number, start, end, item);
                zoom_.add(number, start, end);
            }
        }
    }

    void finish() override {
        rows_.finish();
        zoom_.finish();
        compress_useful_levels();
        const std::string auto_sql = describe_fields();
        const uint64_t auto_sql_at = header_size + zoom_header_size * levels_.size();
        const uint64_t summary_at = auto_sql_at + auto_sql.size();
        const std::string names = bigbed_name_tree(records_, summary_at + summary_size);

        uint64_t offset = summary_at + summary_size + names.size();
        const Placed rows = place(rows_, sizeof(uint64_t), offset);
        std::vector<Placed> zooms;
        uint32_t largest_block = std::max(1U, rows_.largest_block());
        for (const Level& level : levels_) {
            zooms.push_back(place(level.section, sizeof(uint32_t), offset));
            largest_block = std::max(largest_block, level.section.largest_block());
        }

        std::string head;
        append_binary(head, magic, uint16_t{4}, static_cast<uint16_t>(levels_.size()), summary_at + summary_size,
                      rows.data_at, rows.index_at, static_cast<uint16_t>(standard_fields + extras_.size()),
                      standard_fields, auto_sql_at, summary_at, largest_block, uint64_t{0});
        auto zoom = zooms.begin();
        for (const Level& level : levels_) {
            append_binary(head, level.bin_size, uint32_t{0}, zoom->data_at, zoom->index_at);
            ++zoom;
        }
        head += auto_sql;
        const DepthSummary& total = zoom_.total();
        append_binary(head, total.covered, std::min(total.least, total.most), total.most, total.sum, total.squares);
        to_.file.write(head + names);
        write_section(rows);
        for (const Placed& level : zooms) write_section(level);
        to_.file.write(head.substr(0, sizeof magic));
    }

private:
    struct Level {
        Level(uint32_t size, unsigned threads) : bin_size(size), section(threads) {}
        uint32_t bin_size;
        BigBedSection section;
    };

    /// A section with its place in the file. Its count of items comes first.
    struct Placed {
        const BigBedSection* section;
        size_t count_size;
        uint64_t data_at;
        uint64_t index_at;
        std::string index;
    };

    static Placed place(const BigBedSection& section, size_t count_size, uint64_t& offset) {
        Placed placed{&section, count_size, offset, offset + count_size + section.blocks().size(),
                      section.index(offset + count_size)};
        offset = placed.index_at + placed.index.size();
        return placed;
    }

    void write_section(const Placed& placed) {
        std::string count;
        append_binary(count, placed.section->items());
        to_.file.write(count.substr(0, placed.count_size));
        placed.section->blocks().copy_to(to_.file);
        to_.file.write(placed.index);
    }

    /// A level earns its place by having at most half the items of the one before it. Sparse rows get one level.
    void compress_useful_levels() {
        uint64_t previous_count = rows_.items();
        for (const CoverageZoom::Level& level : zoom_.levels()) {
            const bool is_last_chance = levels_.empty() && level.count() <= zoom_.levels().back().count();
            if (level.count() == 0 || (2 * level.count() > previous_count && !is_last_chance)) continue;
            previous_count = level.count();
            BigBedSection& section = levels_.emplace_back(level.bin_size, to_.threads).section;
            level.records.read_back<ZoomRecord>(4096, [&](const std::vector<ZoomRecord>& records) {
                for (const ZoomRecord& item : records)
                    section.add(item.record, item.start, item.end, {reinterpret_cast<const char*>(&item), sizeof item});
            });
            section.finish();
        }
    }

    std::string describe_fields() const {
        std::string text =
            "table nucsiftHits\n\"Motif hits found by nucsift\"\n(\n"
            "string chrom; \"Record name\"\n"
            "uint chromStart; \"Start, from 0\"\n"
            "uint chromEnd; \"End, not included\"\n"
            "string name; \"Motif\"\n"
            "uint score; \"Closeness to the motif, from 0 to 1000\"\n"
            "char[1] strand; \"+ or -, or . for a palindrome\"\n";
        // Text, because a run of both strings and matrices has '.' in each, and a p-value can be too small for a float.
        for (const ExtraColumn& column : extras_)
            text += fmt::format("lstring {}; \"{}\"\n", column.name, column.description);
        return text + ")\n" + '\0';
    }

    const MotifSet& motifs_;
    Destination to_;
    std::vector<ExtraColumn> extras_;
    RecordList records_;
    BigBedSection rows_;
    CoverageZoom zoom_;
    std::list<Level> levels_;
};

}  // namespace

SinkPtr make_bigbed(const FormatSetup& setup) {
    return std::make_unique<BigBedSink>(setup);
}

}  // namespace nucsift
