#include "output/hub.hpp"

#include <filesystem>

#include <fmt/core.h>

#include "output/two_bit_writer.hpp"
#include "support/buffer.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

/// Users' text as a label or an identifier: browsers put these into pages and URLs as they are.
std::string tame(std::string_view text, size_t longest, std::string_view punctuation) {
    std::string tamed(text.substr(0, longest));
    std::replace_if(
        tamed.begin(), tamed.end(), [&](char c) { return !is_letter(c) && !is_digit(c) && !is_one_of(c, punctuation); },
        '_');
    return tamed;
}

class HubDescription final : public Sink {
public:
    HubDescription(HubSetup setup, const MotifSet& motifs, File& file, File* sizes)
        : setup_(std::move(setup)), motifs_(motifs), file_(file), sizes_(sizes) {}

    SinkNeeds needs() const override { return {.all_records = true}; }

    void write(const RowBatch& batch, std::string_view /*bytes*/) override {
        std::string sizes;
        for (const BatchRecord& record : batch.records) {
            if (first_hit_record_.empty() && record.rows_end > record.rows_begin) {
                first_hit_record_ = batch[record.name];
                first_hit_ = batch.rows[record.rows_begin].start;
            }
            if (!record.ends) continue;
            sizes += fmt::format("{}\t{}\n", batch[record.name], record.length);
            const bool has_first_hit = batch[record.name] == first_hit_record_;
            if (default_position_.empty() || has_first_hit) {
                constexpr uint64_t shown = 10'000;
                const uint64_t start = minus_or_zero(first_hit_, shown / 2);
                default_position_ =
                    fmt::format("{}:{}-{}", batch[record.name], start + 1, std::min(record.length, start + shown));
            }
        }
        if (sizes_ != nullptr) sizes_->write(sizes);
    }

    void finish() override {
        const std::string subject =
            motifs_.size() == 1 ? tame(motifs_[0].name, 40, ".-") : fmt::format("{} motifs", motifs_.size());
        file_.write(
            fmt::format("hub nucsift\nshortLabel nucsift hits\nlongLabel Hits of {0}, found by nucsift\nuseOneFile "
                        "on\nemail nobody@example.invalid\n\n"
                        "{1}\n"
                        "track nucsift_hits\nshortLabel Motif hits\nlongLabel Hits of {0}\ntype bigBed 6 +\nbigDataUrl "
                        "hits.bb\nvisibility pack\n"
                        "colorByStrand 33,102,172 214,96,77\n\n"
                        "track nucsift_density\nshortLabel Hit density\nlongLabel Hits of {0} per {2} bases\ntype "
                        "bigWig\nbigDataUrl density.bw\n"
                        "visibility full\nautoScale on\nalwaysZero on\nmaxHeightPixels 100:40:8\ncolor 33,102,172\n",
                        subject, genome_stanza(), setup_.window));
    }

private:
    std::string genome_stanza() const {
        if (!setup_.assembly.empty()) return fmt::format("genome {}\n", setup_.assembly);
        const std::string file_name = std::filesystem::path(setup_.first_input).filename();
        const std::string stem = tame(file_name.substr(0, file_name.find('.')), 40, "");
        const std::string name = stem.empty() || setup_.first_input == "-" ? "sequences" : stem;
        // The prefix keeps a file called hg38.fa from being taken for the hosted assembly.
        return fmt::format(
            "genome scanned_{0}\ndescription {0}\norganism {0}\nscientificName {0}\ntwoBitPath genome.2bit\nchromSizes "
            "chrom.sizes\ndefaultPos {1}\n",
            name, default_position_.empty() ? "none:1-1" : default_position_);
    }

    HubSetup setup_;
    const MotifSet& motifs_;
    File& file_;
    File* sizes_;
    std::string first_hit_record_;
    uint64_t first_hit_ = 0;
    std::string default_position_;
};

}  // namespace

void add_hub(const HubSetup& setup, const MotifSet& motifs, OutputFiles& files, Delivery& delivery) {
    if (setup.assembly != tame(setup.assembly, 255, "._-")) {
        throw UsageError(
            fmt::format("--genome: {} is no assembly name such as hg38 or GCF_000005845.2", quote(setup.assembly)));
    }
    files.create_directory(setup.directory);
    const auto destination = [&](std::string_view name) {
        const std::string path = std::filesystem::path(setup.directory) / name;
        return Destination{files, files.create(path), path, setup.threads};
    };
    delivery.add(make_bigbed({motifs, destination("hits.bb")}));
    delivery.add(make_bigwig({motifs, destination("density.bw"), setup.window}));
    File* sizes = nullptr;
    if (setup.assembly.empty()) {
        delivery.add(make_two_bit_writer(destination("genome.2bit")));
        sizes = &destination("chrom.sizes").file;
    }
    delivery.add(std::make_unique<HubDescription>(setup, motifs, destination("hub.txt").file, sizes));
}

}  // namespace nucsift
