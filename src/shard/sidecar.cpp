#include "shard/sidecar.hpp"

#include <unistd.h>

#include "shard/wire.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

constexpr std::string_view magic = "nucsift shard\n";
/// Raise it for any change of layout, and keep reading the older ones: users store these files.
constexpr uint32_t format_version = 1;

constexpr char info_frame = 'I';
constexpr char batch_frame = 'B';
constexpr char counts_frame = 'C';
constexpr char end_frame = 'E';
/// A frame's kind, size and checksum.
constexpr size_t frame_header_size = 9;

constexpr std::string_view strands = "+-.";

constexpr size_t index_of(char strand) {
    return (strand == strands[1] ? 1 : 0) + (strand == strands[2] ? 2 : 0);
}

/// `encode` is given an encoder for the content.
template <class Encode>
void append_frame(std::string& out, char kind, Encode&& encode) {
    const size_t at = out.size();
    out.append(frame_header_size, '\0');
    wire::Encoder code(out);
    encode(code);
    const std::string_view content = std::string_view(out).substr(at + frame_header_size);
    std::string header;
    append_binary(header, kind, static_cast<uint32_t>(content.size()), checksum_of(content));
    out.replace(at, frame_header_size, header);
}

/// Otherwise every hit's text is its motif.
bool stores_matched(const MotifSet& motifs) {
    const auto is_plain = [](const MotifSpec& spec) {
        return !spec.is_matrix() && spec.pattern.find_first_not_of("ACGT") == std::string::npos;
    };
    return motifs.options().distance() > 0 || !motifs.pam3().empty() || !motifs.pam5().empty() ||
           !std::all_of(motifs.specs().begin(), motifs.specs().end(), is_plain);
}

class SidecarWriter final : public Sink {
public:
    SidecarWriter(const PartInfo& info, const MotifSet& motifs, const Tally& tally, const Destination& part)
        : tally_(tally),
          part_path_(part.files.temporary_path(part.file)),
          file_(part.files.create(part.path + std::string(sidecar_extension))),
          has_rows_(info.has_rows()),
          stores_matched_(has_rows_ && stores_matched(motifs)) {
        append_binary(pending_.append(magic), format_version);
        append_frame(pending_, info_frame, [&](wire::Encoder& code) { info.encode(code); });
    }

    SinkNeeds needs() const override {
        return {.matched = stores_matched_, .all_records = has_rows_, .composition = has_rows_};
    }

    void render(const RowBatch& batch, std::string& out) const override {
        append_frame(out, batch_frame, [&](wire::Encoder& code) { encode_batch(batch, code); });
    }

    void write(const RowBatch& /*batch*/, std::string_view bytes) override {
        constexpr size_t worth_a_write = size_t{32} << 10;
        if (pending_.size() + bytes.size() < worth_a_write) {
            pending_ += bytes;
        } else {
            flush();
            file_.write(bytes);
        }
    }

    void finish() override {
        if (!has_rows_) {
            append_frame(pending_, counts_frame, [&](wire::Encoder& code) {
                for (const StrandCounts& counts : tally_.counts())
                    code(counts.forward, counts.reverse, counts.strandless);
            });
        }
        const File part = File::open(part_path_);
        append_frame(pending_, end_frame, [&](wire::Encoder& code) { code(part.size(), checksum_of(part)); });
        flush();
    }

private:
    void encode_batch(const RowBatch& batch, wire::Encoder& code) const {
        code(batch.coverage.bases, batch.coverage.composition, has_rows_ ? batch.records.size() : 0);
        for (const BatchRecord& record : has_rows_ ? std::span(batch.records) : std::span<const BatchRecord>()) {
            code(batch[record.name], record.ends, record.length, batch.rows_of(record).size());
            uint64_t previous_start = 0;
            for (const Row& row : batch.rows_of(record)) {
                code(row.start - previous_start, row.size, row.motif, row.value,
                     2 * index_of(row.strand) + (row.is_remainder ? 1 : 0));
                if (stores_matched_) code(batch[row.matched]);
                previous_start = row.start;
            }
        }
    }

    void flush() {
        file_.write(pending_);
        pending_.clear();
    }

    const Tally& tally_;
    std::string part_path_;
    File& file_;
    bool has_rows_;
    bool stores_matched_;
    std::string pending_;
};

void decode_batch(std::string_view content, const MotifSet& motifs, bool has_matched, RowBatch& batch) {
    wire::Decoder code(content);
    batch.clear();
    code(batch.coverage.bases, batch.coverage.composition);
    for (uint64_t records = code.number(); records > 0; --records) {
        std::string_view text;
        code(text);
        BatchRecord& record = batch.start_record(text);
        code(record.ends, record.length);
        Row row{};
        for (uint64_t rows = code.number(); rows > 0; --rows) {
            row.start += code.number();
            code(row.size, row.motif, row.value);
            const uint64_t flags = code.number();
            if (row.motif >= motifs.size() || flags / 2 >= strands.size()) wire::throw_damaged();

            row.strand = strands[flags / 2];
            row.is_remainder = flags % 2 != 0;
            if (has_matched) code(text);
            row.matched = batch.keep(has_matched ? text : motifs[row.motif].spec.pattern);
            batch.add(row);
        }
    }
}

File open_sidecar(const std::string& part) {
    File::open(part);
    const std::string path = part + std::string(sidecar_extension);
    if (::access(path.c_str(), F_OK) != 0) {
        throw Error(
            fmt::format("{}: this is no finished part: {} is missing. Make parts with `nucsift scan --shard I/N -o "
                        "PART`, and move each with its sidecar",
                        part, path));
    }
    return File::open(path);
}

}  // namespace

SinkPtr make_sidecar(const PartInfo& info, const MotifSet& motifs, const Tally& tally, const Destination& part) {
    return std::make_unique<SidecarWriter>(info, motifs, tally, part);
}

SidecarReader::SidecarReader(const std::string& part) : part_(part), file_(open_sidecar(part)) {
    naming_file(file_.name(), [&] {
        std::string head(magic.size() + sizeof format_version, '\0');
        if (file_.read(head.data(), head.size()) < head.size() || !head.starts_with(magic)) wire::throw_damaged();
        const auto version = load_unaligned<uint32_t>(head.data() + magic.size());
        if (version != format_version)
            throw InputFault(
                fmt::format("sidecar version {} is unknown to this nucsift; merge with a newer one", version));
        if (read_frame() != info_frame) wire::throw_damaged();
        info_ = PartInfo::decode(frame_);
    });
}

char SidecarReader::read_frame() {
    std::array<char, frame_header_size> header{};
    if (file_.read(header.data(), header.size()) < header.size()) wire::throw_damaged();
    const auto size = load_unaligned<uint32_t>(header.data() + 1);
    if (size > file_.size()) wire::throw_damaged();
    frame_.resize(size);
    if (file_.read(frame_.data(), size) < size || checksum_of(frame_) != load_unaligned<uint32_t>(header.data() + 5))
        wire::throw_damaged();
    return header[0];
}

void SidecarReader::verify() {
    naming_file(file_.name(), [&] {
        char kind = read_frame();
        while (kind == batch_frame) kind = read_frame();
        if (kind == counts_frame && !info_.has_rows()) kind = read_frame();
        if (kind != end_frame) wire::throw_damaged();
        wire::Decoder code(frame_);
        const File part = File::open(part_);
        if (part.size() != code.number() || checksum_of(part) != code.number()) {
            throw Error(part_ + ": the part is cut short or was changed after it was written; run this shard again");
        }
    });
}

void SidecarReader::replay(const MotifSet& motifs, Delivery& delivery, Tally& tally) {
    naming_file(file_.name(), [&] {
        const bool has_matched = stores_matched(motifs);
        RowBatch batch;
        while (delivery.wants_input() && read_frame() == batch_frame) {
            decode_batch(frame_, motifs, has_matched, batch);
            delivery.render(batch);
            delivery.write(batch);
        }
        if (info_.has_rows()) return;
        wire::Decoder code(frame_);
        for (size_t motif = 0; motif < motifs.size(); ++motif) {
            StrandCounts counts;
            code(counts.forward, counts.reverse, counts.strandless);
            tally.add(motif, counts);
        }
    });
}

}  // namespace nucsift
