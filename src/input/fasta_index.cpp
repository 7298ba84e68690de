#include "input/fasta_index.hpp"

#include <utility>

#include "input/bgzf.hpp"
#include "input/fasta_parser.hpp"
#include "input/seekable_text.hpp"
#include "support/limits.hpp"

namespace nucsift {
namespace {

[[noreturn]] void throw_stale(std::string_view where) {
    throw InputFault(
        fmt::format("the .fai index does not fit the file {}; rebuild it with `samtools faidx`, or remove it", where));
}

/// Where a record's bases lie in the text.
struct Layout {
    uint64_t offset = 0;
    uint64_t line_bases = 1;
    uint64_t line_bytes = 1;

    uint64_t offset_of(uint64_t position) const {
        return offset + position / line_bases * line_bytes + position % line_bases;
    }
};

class IndexedFasta final : public RecordStore {
public:
    IndexedFasta(SeekableText text, std::string_view index) : text_(std::move(text)) {
        const auto lines = static_cast<size_t>(std::count(index.begin(), index.end(), '\n'));
        records.reserve(lines);
        layouts_.reserve(lines);
        // Every shard parses the whole index, so this is one pass without general string functions.
        const char* next = index.data();
        const char* const end = next + index.size();
        const auto take_number = [&] {
            if (next == end || *next++ != '\t') throw_stale("in its format");
            uint64_t number = 0;
            for (; next != end && is_digit(*next); ++next) {
                number = 10 * number + static_cast<uint64_t>(*next - '0');
                if (number > text_.size() + 2) throw_stale("in size");
            }
            return number;
        };
        while (next != end) {
            const char* name = std::exchange(next, std::find(next, end, '\t'));
            if (name == next) throw InputFault("the .fai index has a record without a name");
            records.push_back({std::string(name, next), 0});
            records.back().length = take_number();
            const Layout layout{take_number(), take_number(), take_number()};
            const bool has_lines = layout.line_bases > 0 && layout.line_bytes - layout.line_bases <= 2;
            if (records.back().length > 0 && !has_lines) throw_stale("in its line lengths");
            layouts_.push_back(layout);
            next = std::find_if_not(next, end, is_line_end);
        }
    }

    std::unique_ptr<RecordReader> make_reader() const override { return std::make_unique<Reader>(*this); }

    /// Checks the end of the file, about `sample` records, and those that regions name.
    void check(size_t sample, const Regions* regions) const {
        Reader reader(*this);
        size_t named = 0;
        for (size_t i = 0, next_sampled = 0; i < records.size(); ++i) {
            const bool is_named = regions != nullptr && regions->find(records[i].name) != nullptr;
            named += is_named ? 1 : 0;
            // A long gap may hide a record: samtools leaves repeated names out of its index.
            constexpr uint64_t longest_usual_gap = 256;
            const bool is_odd = regions != nullptr && gap_before(i).size() > longest_usual_gap;
            if (is_named || is_odd || i == next_sampled) reader.check_record(i);
            if (i == next_sampled) next_sampled += divide_up(records.size(), sample);
        }
        reader.check_gap(records.size());
        if (regions != nullptr && named < regions->record_count()) {  // Perhaps a record was renamed.
            for (size_t i = 0; i < records.size(); ++i) reader.check_gap(i);
        }
    }

private:
    /// The bytes between the last base of one record and the first of the next, or the end of the file.
    Interval gap_before(size_t record) const {
        Interval gap{0, record < records.size() ? layouts_[record].offset : text_.size()};
        if (record > 0) {
            const uint64_t length = records[record - 1].length;
            gap.from = length == 0 ? layouts_[record - 1].offset : layouts_[record - 1].offset_of(length - 1) + 1;
        }
        return gap;
    }

    Interval bytes_of(const Extent& extent) const {
        const Layout& layout = layouts_[extent.record];
        return {layout.offset_of(extent.from), layout.offset_of(extent.from + extent.size - 1) + 1};
    }

    class Reader final : public RecordReader {
    public:
        explicit Reader(const IndexedFasta& store) : store_(store), scans_(byte_scans(best_simd())) {}

        void read(std::span<const Extent> extents, size_t size, const ChunkShape& shape, Chunk& chunk) override {
            scans_ = byte_scans(shape.simd);
            size_t bytes = 0;
            for (const Extent& extent : extents) bytes += store_.bytes_of(extent).size();
            letters_.reset(bytes);
            // Neighbouring contigs come in one read, with their headers.
            if (extents.size() > 1) {
                const Extent& first = extents.front();
                const Interval whole{
                    first.from == 0 ? store_.gap_before(first.record).from : store_.bytes_of(first).from,
                    store_.bytes_of(extents.back()).to};
                if (!whole.empty() && whole.size() < 2 * bytes) store_.text_.read(whole.from, whole.size(), cache_);
            }
            for (const Extent& extent : extents) {
                if (extent.record != checked_record_) check_gap(checked_record_ = extent.record);
                append(extent);
            }
            chunk.letters = {letters_.letters(), size};
            chunk.text.pack(chunk.letters, shape.skip_masked, shape.simd);
        }

        /// Checks the header, the first line's end, and the record's end.
        void check_record(size_t record) {
            check_gap(record);
            const Layout& layout = store_.layouts_[record];
            if (store_.records[record].length > layout.line_bases) {
                letters_.reset(4);
                append({record, layout.line_bases - 1, 2});
            }
            if (store_.gap_before(record + 1).from - layout.offset < bgzf_largest_block) check_gap(record + 1);
        }

        /// A gap holds the next record's header, and no base. Empty records may come first: samtools leaves them out.
        void check_gap(size_t record) {
            const Interval gap = store_.gap_before(record);
            const bool is_end = record == store_.records.size();
            if (gap.from > gap.to || gap.size() > limits::header_bytes) refuse(record);
            const std::string_view bytes = store_.text_.read(gap.from, gap.size(), cache_);
            header_.reset(bytes.size());
            parse(bytes, header_, record);
            if (header_.size > 0) refuse(record);
            if (is_end) return;
            if (header_.starts.empty() || !is_line_end(bytes.back()) ||
                std::string_view(header_.names).substr(header_.starts.back().name_at) != store_.records[record].name) {
                refuse(record);
            }
        }

    private:
        [[noreturn]] void refuse(size_t record) const {
            throw_stale(record < store_.records.size() ? "at record " + quote(store_.records[record].name)
                                                       : "at its end");
        }

        void parse(std::string_view bytes, ParsedText& out, size_t record) const {
            try {
                FastaParser parser(scans_);
                parser.parse(bytes, out);
                parser.finish(out);
            } catch (const InputFault&) {
                refuse(record);
            }
        }

        void append(const Extent& extent) {
            const Layout& layout = store_.layouts_[extent.record];
            const uint64_t last = extent.from + extent.size - 1;
            const auto [offset, end] = store_.bytes_of(extent);
            const std::string_view bytes = store_.text_.read(offset, end - offset, cache_);
            const size_t size_before = letters_.size;
            parse(bytes, letters_, extent.record);
            bool fits = letters_.size - size_before == extent.size && letters_.starts.empty();
            const uint64_t first_line = extent.from / layout.line_bases;
            const uint64_t last_line = last / layout.line_bases;
            if (first_line < last_line) {
                for (const uint64_t line : {first_line + 1, last_line}) {
                    fits = fits && is_line_end(bytes[layout.offset_of(line * layout.line_bases) - 1 - offset]);
                }
            }
            if (!fits) refuse(extent.record);
        }

        const IndexedFasta& store_;
        ByteScans scans_;
        SeekableText::Cache cache_;
        size_t checked_record_ = SIZE_MAX;
        ParsedText letters_;
        ParsedText header_;
    };

    SeekableText text_;
    std::vector<Layout> layouts_;
};

std::string read_index(const std::string& path, const File& indexed) {
    const File file = File::open(path);
    if (file.status().st_mtime < indexed.status().st_mtime) {
        throw InputFault(fmt::format("{} is older than the file; rebuild it with `samtools faidx`", path));
    }
    std::string content(file.size(), '\0');
    file.read_at(0, content.data(), content.size());
    return content;
}

}  // namespace

std::unique_ptr<RecordStore> open_indexed_fasta(const std::string& path, const Regions* regions, const Warn& warn) {
    if (!is_regular_file(path) || !is_regular_file(path + ".fai")) return nullptr;
    File file = File::open(path);
    try {
        std::string head(std::min<uint64_t>(file.size(), bgzf_header_size), '\0');
        file.read_at(0, head.data(), head.size());
        const bool is_bgzf = bgzf_block_size(head) > 0;
        if (is_bgzf ? !is_regular_file(path + ".gzi") : !head.starts_with('>')) return nullptr;
        const std::string index = read_index(path + ".fai", file);
        const std::string_view first_line = std::string_view(index).substr(0, index.find('\n'));
        if (split(first_line, '\t').size() == 6) return nullptr;  // An index of FASTQ.
        const std::string gzi = is_bgzf ? read_index(path + ".gzi", file) : "";
        const bool checks_are_costly = is_bgzf && file.size() > size_t{4} << 20;  // Each inflates a block.
        auto store = std::make_unique<IndexedFasta>(SeekableText(std::move(file), gzi), index);
        // Shards between them check every record as they read it.
        store->check(checks_are_costly ? 2 : regions != nullptr ? 256 : 16, regions);
        return store;
    } catch (const Error& fault) {
        warn(fmt::format("{}: {}. Reading the whole file instead", path, fault.what()));
        return nullptr;
    }
}

}  // namespace nucsift
