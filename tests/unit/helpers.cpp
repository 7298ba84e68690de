#include "helpers.hpp"

#include "motif/pattern.hpp"
#include "support/text.hpp"

namespace nucsift::test {
namespace {

class Collector final : public Sink {
public:
    explicit Collector(bool keeps_records) : keeps_records_(keeps_records) {}

    SinkNeeds needs() const override { return {.matched = true, .letters = keeps_records_}; }

    void write(const RowBatch& batch, std::string_view /*bytes*/) override {
        for (const BatchRecord& record : batch.records) {
            for (const Row& row : batch.rows_of(record)) {
                rows += fmt::format("{} {} {} {} {} {} {}\n", batch[record.name], row.start, row.end(), row.motif,
                                    row.strand, row.value, batch[row.matched]);
            }
            if (!keeps_records_) continue;
            if (!is_open_) records.emplace_back(batch[record.name], "");
            records.back().second += batch[record.letters];
            is_open_ = !record.ends;
            if (record.ends && record.length != records.back().second.size())
                throw std::logic_error("wrong record length");
        }
    }

    std::string rows;
    Records records;

private:
    bool keeps_records_;
    bool is_open_ = false;
};

Collector collect(const MotifSet& motifs, const Plan& plan, Sequences sequences, const Setup& setup,
                  bool keeps_records) {
    const SearchJob job{motifs, plan, setup.selection, setup.hit_limit};
    Delivery delivery(setup.max_rows);
    const Collector& collector = delivery.add(std::make_unique<Collector>(keeps_records));
    Scan(job, delivery, {setup.threads, setup.block_size}).scan(std::move(sequences));
    return collector;
}

Sequences sequences_of(std::string_view file, const Setup& setup) {
    return read_sequences(read_memory(file), "dir/sample.fa", [warnings = setup.warnings](const std::string& warning) {
        if (warnings != nullptr) warnings->push_back(warning);
    });
}

}  // namespace

std::vector<Simd> supported_simd() {
    std::vector<Simd> supported = {Simd::scalar, Simd::avx2, Simd::avx512};
    std::erase_if(supported, [](Simd simd) { return !cpu_supports(simd); });
    return supported;
}

std::string Random::dna(size_t size, std::string_view letters) {
    std::string text(size, ' ');
    for (char& c : text) c = letters[between(0, letters.size() - 1)];
    return text;
}

std::string Random::instance(const std::string& pattern, size_t errors) {
    std::string text;
    for (const BaseSet set : pick(expand_pattern(pattern))) {
        size_t base = between(0, 3);
        while ((set >> base & 1) == 0) base = between(0, 3);
        text += base_letters[base];
    }
    for (size_t left = between(0, errors); left > 0 && !text.empty(); --left) {
        text.replace(between(0, text.size() - 1), 1, pick<std::string>({"", "N", dna(1), dna(1), dna(1), dna(2)}));
    }
    return text;
}

Records Random::genome(const std::vector<std::string>& patterns, size_t size, size_t errors) {
    Records records;
    for (const size_t length : {size, size_t{0}, between(1, 30), between(30, 150), size / 5}) {
        std::string text;
        while (text.size() < length) {
            std::string site = instance(pick(patterns), errors);
            if (one_in(2)) site = reverse_complement_of(site);
            if (one_in(5))
                std::transform(site.begin(), site.end(), site.begin(),
                               [](char c) { return static_cast<char>(c | 0x20); });
            text += site + pick<std::string>({"", dna(between(1, 90)), dna(between(1, 9)), "NNNNNNNNN", "R",
                                              std::string(40, 'A'), "TTAGGGTTAGGGTTAGGG"});
        }
        // Sometimes a record ends with a whole site, and sometimes in the middle of one.
        records.emplace_back("r" + std::to_string(records.size()), one_in(2) ? text.substr(0, length) : text);
    }
    records.emplace_back("exact", instance(pick(patterns)));
    records.emplace_back("last", instance(pick(patterns), errors));
    return records;
}

std::string reverse_complement_of(std::string bases) {
    std::reverse(bases.begin(), bases.end());
    for (char& c : bases) c = "TGCAN"[std::string_view("ACGTN").find(c)];
    return bases;
}

PackedText packed(const std::string& bases, Simd simd) {
    PackedText text;
    text.pack(std::string_view(bases + std::string(64, ' ')).substr(0, bases.size()), false, simd);
    text.interleave(simd);
    return text;
}

std::string as_fasta(const Records& records, size_t width) {
    std::string text;
    for (const auto& [name, bases] : records) {
        text += ">" + name + " a description\n";
        for (size_t at = 0; at < bases.size(); at += width) text += bases.substr(at, width) + "\n";
    }
    return text;
}

std::vector<MotifSpec> specs_of(const std::vector<std::string>& patterns) {
    std::vector<MotifSpec> specs;
    specs.reserve(patterns.size());
    for (const std::string& pattern : patterns) specs.push_back({"", pattern});
    return specs;
}

std::string scan_rows(const MotifSet& motifs, const Plan& plan, Sequences sequences, const Setup& setup) {
    return collect(motifs, plan, std::move(sequences), setup, false).rows;
}

std::string scan_rows(const std::vector<MotifSpec>& motifs, std::string_view file, const Setup& setup) {
    const MotifSet compiled(motifs, setup.options);
    return scan_rows(compiled, make_plan(compiled, setup.algorithm, setup.simd), sequences_of(file, setup), setup);
}

std::string naive_rows(const std::vector<MotifSpec>& motifs, std::string_view file, const SearchOptions& options) {
    return scan_rows(
        motifs, file,
        {.options = options, .algorithm = Algorithm::naive, .simd = Simd::scalar, .block_size = file.size() + 1});
}

Records read_records(std::string_view file, const Setup& setup) {
    return collect(MotifSet({}, setup.options), Plan(setup.simd), sequences_of(file, setup), setup, true).records;
}

std::string difference(std::string_view found, std::string_view expected) {
    while (!found.empty() || !expected.empty()) {
        const std::string_view found_line = take_line(found);
        const std::string_view expected_line = take_line(expected);
        if (found_line != expected_line) return fmt::format("found '{}', expected '{}'", found_line, expected_line);
    }
    return "";
}

}  // namespace nucsift::test
