#include "shard/part_info.hpp"

#include <libdeflate.h>

#include <filesystem>

namespace nucsift {
namespace {

template <class Coder, class Info>
void describe_part(Coder& code, Info& info) {
    code(info.shard.index, info.shard.count);
    code.list(info.inputs,
              [&](auto& input) { code(input.path, input.size, input.modified, input.sample_checksum, input.bases); });
    code(info.search, info.regions_path, info.regions_checksum, info.max_rows, info.counts, info.format, info.window);
}

template <class Coder, class Options>
void describe_options(Coder& code, Options& options) {
    code(options.strand, options.palindromes, options.mismatches, options.edits, options.pam, options.pam5,
         options.skip_masked, options.circular, options.pvalue, options.pseudocount, options.background);
}

template <class Coder, class Spec>
void describe_motif(Coder& code, Spec& spec) {
    code(spec.id, spec.pattern, spec.other_name);
    code.list(spec.matrix, [&](auto& column) { code(column.probabilities, column.sites); });
}

uint32_t checksum_of_range(const File& file, Interval range, uint32_t so_far) {
    file.read_pieces(range.from, range.to, [&](std::string_view piece) { so_far = checksum_of(piece, so_far); });
    return so_far;
}

}  // namespace

uint32_t checksum_of(std::string_view bytes, uint32_t so_far) {
    return bytes.empty() ? so_far : libdeflate_crc32(so_far, bytes.data(), bytes.size());
}

uint32_t checksum_of(const File& file) {
    return checksum_of_range(file, {0, file.size()}, 0);
}

InputIdentity InputIdentity::of(const ScanInput& input) {
    constexpr uint64_t samples = 32;
    constexpr uint64_t sample_size = 2048;
    const File file = File::open(input.path);
    const struct stat status = file.status();
    InputIdentity identity{
        std::filesystem::absolute(input.path).lexically_normal(), file.size(),
        static_cast<uint64_t>(status.st_mtim.tv_sec) * 1'000'000'000 + static_cast<uint64_t>(status.st_mtim.tv_nsec), 0,
        input.bases.value()};
    const uint64_t step = divide_up(identity.size, samples);
    for (uint64_t from = 0; from < identity.size; from += step) {
        const uint64_t to = std::min(identity.size, from + step);
        identity.sample_checksum =
            checksum_of_range(file, {std::max(from, minus_or_zero(to, sample_size)), to}, identity.sample_checksum);
    }
    return identity;
}

bool InputIdentity::is_same_file(const InputIdentity& other) const {
    return size == other.size && sample_checksum == other.sample_checksum && bases == other.bases &&
           (path != other.path || modified == other.modified);
}

std::string PartInfo::difference_from(const PartInfo& other) const {
    if (shard.count != other.shard.count)
        return fmt::format("one is of {} shards and the other of {}", shard.count, other.shard.count);
    if (inputs.size() != other.inputs.size()) return "they had different input files";
    for (size_t i = 0; i < inputs.size(); ++i) {
        if (inputs[i].is_same_file(other.inputs[i])) continue;
        if (inputs[i].path == other.inputs[i].path) return inputs[i].path + " was changed between them";
        return fmt::format("one read {} and the other {}", inputs[i].path, other.inputs[i].path);
    }
    if (search != other.search) return "their motifs or search options differ";
    if (regions_path.empty() != other.regions_path.empty() || regions_checksum != other.regions_checksum)
        return "their regions differ";
    if (max_rows != other.max_rows || counts != other.counts || format != other.format || window != other.window)
        return "their output options differ";
    return "";
}

void PartInfo::encode(wire::Encoder& code) const {
    describe_part(code, *this);
}

PartInfo PartInfo::decode(std::string_view bytes) {
    PartInfo info;
    wire::Decoder code(bytes);
    describe_part(code, info);
    if (info.shard.index == 0 || info.shard.index > info.shard.count || info.inputs.empty()) wire::throw_damaged();
    return info;
}

std::string encode_search(const MotifSet& motifs) {
    std::string bytes;
    wire::Encoder code(bytes);
    describe_options(code, motifs.options());
    code.list(motifs.specs(), [&](const MotifSpec& spec) { describe_motif(code, spec); });
    return bytes;
}

MotifSet decode_search(std::string_view bytes, unsigned threads) {
    wire::Decoder code(bytes);
    SearchOptions options;
    std::vector<MotifSpec> specs;
    describe_options(code, options);
    code.list(specs, [&](MotifSpec& spec) { describe_motif(code, spec); });
    return {std::move(specs), std::move(options), threads};
}

}  // namespace nucsift
