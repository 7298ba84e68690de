#include "output/bgzf_target.hpp"

#include <htslib/bgzf.h>

#include <optional>
#include <utility>

#include "input/bgzf.hpp"
#include "output/record_list.hpp"
#include "output/tabix_index.hpp"
#include "support/ordered_jobs.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

/// Some lines as BGZF blocks, with what the index needs of each line.
struct Packet {
    struct Line {
        std::string_view name;
        uint64_t start;
        uint64_t end;
        uint64_t offset_after;  ///< Virtual, from the start of the packet.
    };

    Packet(std::string whole_lines, Coordinates coordinates)
        : text(std::make_unique<std::string>(std::move(whole_lines))) {
        compress();
        if (coordinates != Coordinates::none) locate_lines(coordinates);
    }

    std::unique_ptr<std::string> text;  ///< On the heap, so that the names stay valid when the packet moves.
    std::string blocks;
    std::vector<uint64_t> block_offsets;
    std::vector<Line> lines;

private:
    void compress() {
        constexpr int level = 4;  // Twice as fast as bgzip's default, and within a few percent of its size.
        for (size_t at = 0; at < text->size(); at += BGZF_BLOCK_SIZE) {
            block_offsets.push_back(blocks.size());
            size_t size = BGZF_MAX_BLOCK_SIZE;
            blocks.resize(blocks.size() + size);
            if (bgzf_compress(blocks.data() + block_offsets.back(), &size, text->data() + at,
                              std::min<size_t>(BGZF_BLOCK_SIZE, text->size() - at), level) != 0) {
                throw Error("htslib could not compress the output");
            }
            blocks.resize(block_offsets.back() + size);
        }
    }

    void locate_lines(Coordinates coordinates) {
        const bool is_gff = coordinates == Coordinates::gff;
        for (std::string_view rest = *text; !rest.empty();) {
            const auto next_field = [&] {
                const std::string_view field = rest.substr(0, rest.find('\t'));
                rest.remove_prefix(field.size() + 1);
                return field;
            };
            Line& line = lines.emplace_back(Line{next_field(), 0, 0, 0});
            for (int skipped = is_gff ? 2 : 0; skipped > 0; --skipped) next_field();
            line.start = parse_unsigned(next_field()).value() - (is_gff ? 1 : 0);
            line.end = parse_unsigned(next_field()).value();
            rest.remove_prefix(rest.find('\n') + 1);
            const size_t after = text->size() - rest.size();
            line.offset_after = rest.empty() ? blocks.size() << 16
                                             : block_offsets[after / BGZF_BLOCK_SIZE] << 16 | after % BGZF_BLOCK_SIZE;
        }
    }
};

class BgzfTarget final : public TextTarget {
public:
    BgzfTarget(const Destination& to, const std::string& header, Coordinates coordinates)
        : to_(to),
          coordinates_(to.files.temporary_path(to.file).empty() ? Coordinates::none : coordinates),
          records_(to.path, "a tabix index", TabixIndex::longest_for_csi),
          jobs_(to.threads, [this](const Packet& packet) { store(packet); }) {
        store(Packet(header, Coordinates::none));
        if (coordinates_ == Coordinates::none) return;
        // Which kind is needed shows only with the last record's length, so both are built.
        tbi_.emplace(TabixIndex::Kind::tbi, written_ << 16);
        csi_.emplace(TabixIndex::Kind::csi, written_ << 16);
    }

    SinkNeeds needs() const override { return {.all_records = coordinates_ != Coordinates::none}; }

    void write(const RowBatch& batch, std::string_view lines) override {
        if (csi_) {
            for (const BatchRecord& record : batch.records) {
                records_.note(batch, record);
                if (records_.all().back().length > TabixIndex::longest_for_tbi) tbi_.reset();
            }
        }
        // Packets are cut by their own size alone, so the bytes do not depend on the batches.
        constexpr size_t packet_bytes = 8 * size_t{BGZF_BLOCK_SIZE} - 1024;
        while (pending_.size() + lines.size() >= packet_bytes) {
            const size_t size = lines.find('\n', minus_or_zero(packet_bytes, pending_.size() + 1)) + 1;
            pending_ += lines.substr(0, size);
            lines.remove_prefix(size);
            submit_pending();
        }
        pending_ += lines;
    }

    void finish() override {
        submit_pending();
        jobs_.finish();
        to_.file.write(bgzf_end_marker);
        if (to_.files.temporary_path(to_.file).empty()) return;
        // An older index goes before the new data comes, so that no reader ever sees the two together.
        to_.files.remove_on_publish(to_.path + ".tbi");
        to_.files.remove_on_publish(to_.path + ".csi");
        if (csi_)
            (tbi_ ? tbi_ : csi_)
                ->save(coordinates_, names_, written_ << 16, to_.files.create(to_.path + (tbi_ ? ".tbi" : ".csi")));
    }

private:
    void submit_pending() {
        jobs_.submit([text = std::exchange(pending_, {}), coordinates = coordinates_]() mutable {
            return Packet(std::move(text), coordinates);
        });
    }

    void store(const Packet& packet) {
        for (const Packet::Line& line : packet.lines) {
            if (line.name != last_name_) {
                last_name_ = line.name;
                names_.append(last_name_).push_back('\0');
                ++name_count_;
            }
            const uint64_t offset = line.offset_after + (written_ << 16);
            if (line.end > TabixIndex::longest_for_tbi) tbi_.reset();
            if (tbi_) tbi_->add(name_count_ - 1, line.start, line.end, offset);
            csi_->add(name_count_ - 1, line.start, line.end, offset);
        }
        to_.file.write(packet.blocks);
        written_ += packet.blocks.size();
    }

    Destination to_;
    Coordinates coordinates_;
    RecordList records_;
    std::string pending_;
    uint64_t written_ = 0;
    std::optional<TabixIndex> tbi_;
    std::optional<TabixIndex> csi_;
    std::string last_name_;
    std::string names_;
    size_t name_count_ = 0;
    OrderedJobs<Packet> jobs_;
};

}  // namespace

std::unique_ptr<TextTarget> make_bgzf_target(const Destination& to, const std::string& header,
                                             Coordinates coordinates) {
    return std::make_unique<BgzfTarget>(to, header, coordinates);
}

}  // namespace nucsift
