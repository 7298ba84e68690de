#include "output/summary.hpp"

#include <sys/resource.h>

#include <fstream>

#include <fmt/format.h>

#include "support/text.hpp"
#include "support/utf8.hpp"

namespace nucsift {
namespace {

/// Raised when a field is removed or changes its meaning.
constexpr int summary_version = 1;

std::string json_string(std::string_view text) {
    std::string json = "\"";
    for (const char c : as_utf8(text)) {
        if (is_control(c) || c == '"' || c == '\\') {
            json += fmt::format("\\u{:04x}", static_cast<int>(c));
        } else {
            json += c;
        }
    }
    return json + '"';
}

std::string json_string_or_null(std::string_view text) {
    return text.empty() ? "null" : json_string(text);
}

std::string json_list(std::vector<std::string> texts) {
    for (std::string& text : texts) text = json_string(text);
    return fmt::format("[{}]", fmt::join(texts, ", "));
}

double seconds_of(const timeval& time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

/// Not from getrusage(), whose figure includes the process that started this one.
uint64_t peak_memory_bytes() {
    std::ifstream status("/proc/self/status");
    uint64_t kibibytes = 0;
    for (std::string word; status >> word;) {
        if (word == "VmHWM:") status >> kibibytes;
    }
    return kibibytes * 1024;
}

class Summary final : public Sink {
public:
    Summary(const MotifSet& motifs, const Tally& tally, const RunFacts& facts, const Destination& to)
        : motifs_(motifs), tally_(tally), facts_(facts), target_(make_text_target(to, "", Coordinates::none)) {}

    void write(const RowBatch& /*batch*/, std::string_view /*bytes*/) override {}

    void finish() override {
        rusage usage{};
        ::getrusage(RUSAGE_SELF, &usage);
        std::string json = fmt::format(
            "{{\n  \"summary_version\": {},\n  \"version\": \"{}\",\n  \"command\": {},\n  \"options\": {{\n    {}\n  "
            "}},\n"
            "  \"inputs\": {},\n  \"bases\": {},\n  \"hits\": {},\n  \"seconds\": {:.4f},\n  \"cpu_seconds\": {:.4f},\n"
            "  \"peak_memory_bytes\": {},\n  \"motifs\": [",
            summary_version, NUCSIFT_VERSION, json_list(facts_.command), fmt::join(option_members(), ",\n    "),
            json_list(facts_.inputs), tally_.coverage().bases, tally_.hits(), facts_.seconds(),
            seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime), peak_memory_bytes());
        for (size_t motif = 0; motif < motifs_.size(); ++motif) {
            const StrandCounts& counts = tally_.counts()[motif];
            json += fmt::format("{}\n    {{\"name\": {}, \"hits\": {}, \"forward\": {}, \"reverse\": {}}}",
                                motif == 0 ? "" : ",", json_string(motifs_[motif].name), counts.total(), counts.forward,
                                counts.reverse);
        }
        target_->write({}, json + "\n  ]\n}\n");
        target_->finish();
    }

private:
    std::vector<std::string> option_members() const {
        const SearchOptions& options = motifs_.options();
        std::vector<std::string> members;
        const auto add = [&](std::string_view name, const auto& json) {
            members.push_back(fmt::format("\"{}\": {}", name, json));
        };
        add("strand", json_string(strand_names.at(static_cast<size_t>(options.strand))));
        add("palindromes", json_string(palindrome_names.at(static_cast<size_t>(options.palindromes))));
        add("mismatches", options.mismatches);
        add("edits", options.edits);
        add("pam", json_string_or_null(options.pam));
        add("pam5", json_string_or_null(options.pam5));
        add("pvalue", options.pvalue);
        add("pseudocount", options.pseudocount);
        add("background", fmt::format("[{}]", fmt::join(options.background, ", ")));
        add("skip_masked", options.skip_masked);
        add("circular", options.circular);
        add("regions", json_string_or_null(facts_.regions));
        add("max_hits", facts_.max_rows == UINT64_MAX ? "null" : std::to_string(facts_.max_rows));
        add("shard", json_string_or_null(facts_.shard));
        add("format", json_string(facts_.format));
        add("algorithm", json_string_or_null(facts_.algorithm));
        add("simd", json_string_or_null(facts_.simd));
        add("threads", facts_.threads);
        return members;
    }

    const MotifSet& motifs_;
    const Tally& tally_;
    const RunFacts& facts_;
    std::unique_ptr<TextTarget> target_;
};

}  // namespace

SinkPtr make_summary(const MotifSet& motifs, const Tally& tally, const RunFacts& facts, const Destination& to) {
    return std::make_unique<Summary>(motifs, tally, facts, to);
}

}  // namespace nucsift
