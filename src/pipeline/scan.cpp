#include "pipeline/scan.hpp"

#include <filesystem>

#include "input/fasta_index.hpp"
#include "input/spooled_records.hpp"
#include "pipeline/store_source.hpp"

namespace nucsift {
namespace {

ChunkShape shape_for(const SearchJob& job, const Delivery& delivery, size_t block_size) {
    const SearchOptions& options = job.motifs.options();
    // A hit's rivals for its end start up to twice the edits away.
    ChunkShape shape{.context_before = 2 * options.edits,
                     .context_after = job.motifs.longest_hit(),
                     .skip_masked = options.skip_masked,
                     .keep_letters = delivery.needs().letters,
                     .simd = job.plan.simd()};
    if (block_size > 0) {
        shape.size = block_size;
        return shape;
    }
    // A costly search gets smaller blocks, so that even a bacterial genome keeps many threads busy.
    constexpr double block_nanoseconds = 4e6;
    constexpr double smallest = 16 << 10;
    const double affordable = block_nanoseconds / std::max(job.plan.cost(), 1.0);
    shape.size = static_cast<size_t>(std::clamp(affordable, smallest, static_cast<double>(shape.size)));
    shape.size = std::max(shape.size, size_t{4} * shape.context_after);
    return shape;
}

}  // namespace

Scan::Scan(const SearchJob& job, Delivery& delivery, ScanSettings settings)
    : job_(job),
      delivery_(delivery),
      settings_(std::move(settings)),
      shape_(shape_for(job, delivery, settings_.block_size)),
      workers_(job, delivery, settings_.threads) {}

void Scan::scan_file(const ScanInput& input) {
    if (!delivery_.wants_input()) return;
    const uint64_t bases_before = bases_;
    const bool is_outside_shard = input.bases && job_.selection.shard.within({bases_, bases_ + *input.bases}).empty();
    if (!is_outside_shard) naming_file(input.path, [&] { open_and_scan(input); });
    if (input.bases) bases_ = bases_before + *input.bases;
    if (bases_ == bases_before && delivery_.wants_rows()) settings_.warn(input_label(input.path) + ": holds no bases");
}

void Scan::open_and_scan(const ScanInput& input) {
    const uint64_t file_bytes = is_regular_file(input.path) ? std::filesystem::file_size(input.path) : 0;
    if (input.store) return scan_store(*input.store, file_bytes);
    // A file that has been measured has had its index tried.
    if (const Regions* regions = job_.selection.regions; regions != nullptr && !input.bases) {
        if (const auto indexed = open_indexed_fasta(input.path, regions, settings_.warn))
            return scan_store(*indexed, file_bytes);
    }
    scan(open_sequences(input.path, settings_.warn, settings_.counter), file_bytes);
}

void Scan::scan(Sequences sequences, uint64_t file_bytes) {
    auto* text = std::get_if<SequenceText>(&sequences);
    if (text == nullptr) return scan_store(*std::get<std::unique_ptr<RecordStore>>(sequences), file_bytes);
    if (job_.motifs.options().circular) return scan_circles(std::move(*text));
    const auto source = make_text_source(std::move(*text), shape_, bases_);
    workers_.run(*source);
    bases_ += source->bases();
}

void Scan::scan_store(const RecordStore& store, uint64_t file_bytes) {
    const StoreScan scan{job_.selection, bases_, job_.motifs.options().circular, settings_.counter, file_bytes};
    const auto source = make_store_source(store, shape_, scan);
    workers_.run(*source);
    bases_ += source->bases();
}

/// A circle's first rows depend on its last bases, so whole records are set aside and then scanned as a store.
void Scan::scan_circles(SequenceText text) {
    const auto source = make_text_source(std::move(text), {.size = shape_.size, .simd = shape_.simd}, 0);
    const auto loader = source->make_loader();
    SpooledRecords records;
    Chunk chunk;
    while (loader->claim()) {
        loader->prepare();
        loader->link(chunk);
        loader->load(chunk);
        for (const Segment& segment : chunk.segments) {
            records.add(chunk, segment);
            if (!segment.ends_record || !records.is_full()) continue;
            scan_store(records, 0);
            records.clear();
            if (!delivery_.wants_input()) return;
        }
    }
    scan_store(records, 0);
}

}  // namespace nucsift
