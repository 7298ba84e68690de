#include "report/report.hpp"

#include <filesystem>
#include <numeric>

#include <fmt/format.h>

#include "motif/background.hpp"
#include "report/expectation.hpp"
#include "report/markup.hpp"
#include "support/buffer.hpp"
#include "support/fault.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

using markup::escape;

constexpr size_t listed_motifs = 1000;
constexpr size_t unfolded_motifs = 25;
constexpr size_t listed_inputs = 20;
/// The last column takes all greater distances too.
constexpr size_t most_distance_columns = 9;

std::string count_cell(uint64_t count) {
    return count == 0 ? "<td class=z>0" : "<td>" + with_commas(count);
}

/// A command as a shell would take it.
std::string shell_line(std::vector<std::string> words) {
    for (std::string& word : words) {
        const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || is_one_of(c, "_-+=.,/:@%"); };
        if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) continue;
        word = fmt::format("'{}'", fmt::join(split(word, '\''), "'\\''"));
    }
    return fmt::format("{}", fmt::join(words, " "));
}

/// The first rows, and the rest folded away.
std::string folded_table(const std::string& headings, const std::vector<std::string>& rows) {
    const auto table = [&](size_t from, size_t to) {
        return fmt::format("<div class=scroll><table><thead><tr>{}</thead><tbody>\n{}</tbody></table></div>\n",
                           headings, fmt::join(std::span(rows).subspan(from, to - from), "\n"));
    };
    if (rows.size() <= unfolded_motifs) return table(0, rows.size());
    return fmt::format("{}<details><summary>{} more</summary>{}</details>\n", table(0, unfolded_motifs),
                       with_commas(rows.size() - unfolded_motifs), table(unfolded_motifs, rows.size()));
}

class Report final : public Sink {
public:
    Report(const MotifSet& motifs, const Tally& tally, const RunFacts& facts, const Destination& to)
        : motifs_(motifs),
          tally_(tally),
          facts_(facts),
          target_(make_text_target(to, "", Coordinates::none)),
          distance_columns_(motifs.has_approximate_strings()
                                ? std::min<size_t>(motifs.options().distance() + 1, most_distance_columns)
                                : 0),
          by_distance_(motifs.size() * distance_columns_) {}

    SinkNeeds needs() const override { return {.all_records = true}; }

    void write(const RowBatch& batch, std::string_view /*bytes*/) override {
        records_.add(batch);
        rows_ += batch.rows.size();
        if (distance_columns_ == 0) return;
        for (const Row& row : batch.rows) {
            if (row.is_remainder || motifs_[row.motif].scores != nullptr) continue;
            ++by_distance_[row.motif * distance_columns_ +
                           std::min(static_cast<size_t>(row.value), distance_columns_ - 1)];
        }
    }

    void finish() override {
        choose_listed();
        const std::string subject =
            motifs_.size() == 1 ? escape(motifs_[0].name, 50) : counted(motifs_.size(), "motif");
        const std::string first_input = std::filesystem::path(input_label(facts_.inputs.at(0))).filename();
        const std::string title =
            subject + " in " +
            (facts_.inputs.size() == 1 ? escape(first_input, 60) : counted(facts_.inputs.size(), "file"));
        target_->write({},
                       fmt::format("{}<h1>{}</h1>\n{}{}{}{}{}<footer>Made by nucsift {}.</footer>\n</body></html>\n",
                                   markup::page_start(title), title, overview(), motif_section(), distance_section(),
                                   density_section(), run_section(), NUCSIFT_VERSION));
        target_->finish();
    }

private:
    bool is_cut_short() const { return rows_ >= facts_.max_rows; }
    uint64_t known_bases() const {
        return std::accumulate(tally_.coverage().composition.begin(), tally_.coverage().composition.end(), uint64_t{0});
    }

    /// A few motifs keep the user's order; many are ranked by hits.
    void choose_listed() {
        listed_.resize(motifs_.size());
        std::iota(listed_.begin(), listed_.end(), 0);
        if (listed_.size() <= unfolded_motifs) return;
        std::stable_sort(listed_.begin(), listed_.end(),
                         [&](size_t a, size_t b) { return tally_.counts()[a].total() > tally_.counts()[b].total(); });
        listed_.resize(std::min(listed_.size(), listed_motifs));
    }

    std::string overview() const {
        const auto& counts = tally_.counts();
        const auto found =
            std::count_if(counts.begin(), counts.end(), [](const StrandCounts& motif) { return motif.total() > 0; });
        const auto& composition = tally_.coverage().composition;
        const double gc = 100.0 * static_cast<double>(composition[1] + composition[2]) /
                          static_cast<double>(std::max<uint64_t>(1, known_bases()));
        std::string html = fmt::format(
            "<div class=cards><div><b>{}</b>hits</div><div><b>{} of {}</b>motifs "
            "found</div><div><b>{}</b>searched</div>"
            "<div><b>{}</b>record{}</div><div><b>{:.1f}%</b>G + C</div></div>\n",
            with_commas(tally_.hits()), with_commas(static_cast<uint64_t>(found)), with_commas(motifs_.size()),
            markup::length(tally_.coverage().bases), with_commas(records_.record_count()),
            records_.record_count() == 1 ? "" : "s", gc);
        if (is_cut_short())
            html +=
                "<p><b>The search stopped at --max-hits, so these figures cover only the start of the input.</b></p>\n";
        return html;
    }

    std::string name_cell(size_t motif) const { return "<tr><td>" + escape(motifs_[motif].name, 100); }

    static std::string strand_bar(const StrandCounts& counts, uint64_t most) {
        std::string html = "<td><div class=bar>";
        for (const auto& [style, count] :
             {std::pair('p', counts.forward), std::pair('m', counts.reverse), std::pair('b', counts.strandless)}) {
            const double width = 100.0 * static_cast<double>(count) / static_cast<double>(most);
            if (count > 0) html += fmt::format("<i class={} style=\"width:{:.1f}%\"></i>", style, std::max(width, 0.7));
        }
        return html + "</div>";
    }

    /// Expected hits, and observed over expected.
    std::string expectation_cells(size_t motif) const {
        const auto per_base =
            expected_hits_per_base(motifs_, motif, background_from_counts(tally_.coverage().composition));
        if (!per_base || is_cut_short() || known_bases() == 0) return "<td class=z>&ndash;<td class=z>&ndash;";
        // No hit starts in the last bases of a linear record, which counts in short reads.
        const CompiledMotif compiled = motifs_[motif];
        const size_t size = compiled.spec.is_matrix()
                                ? compiled.spec.matrix.size()
                                : compiled.words[0].size() + motifs_.pam3().size() + motifs_.pam5().size();
        const bool has_whole_lines = !motifs_.options().circular && facts_.regions.empty();
        const uint64_t starts =
            minus_or_zero(known_bases(), has_whole_lines ? records_.record_count() * (size - 1) : 0);
        const double expected = *per_base * static_cast<double>(starts);
        const auto observed = static_cast<double>(tally_.counts()[motif].total());
        if (expected < 0.01) return "<td>&lt; 0.01<td class=z>&ndash;";
        const double ratio = observed / expected;
        const bool stands_out =
            std::abs(observed - expected) > 3 * std::sqrt(expected) && (ratio >= 1.5 || ratio <= 1 / 1.5);
        const auto rounded = [](double value) {
            return value < 100 ? fmt::format("{:.{}f}", value, value < 10 ? 2 : 1)
                               : with_commas(static_cast<uint64_t>(std::llround(value)));
        };
        return fmt::format("<td>{}<td{}>{}", rounded(expected),
                           !stands_out ? ""
                           : ratio > 1 ? " class=up"
                                       : " class=down",
                           rounded(ratio));
    }

    std::string motif_section() const {
        uint64_t most = 1;
        for (const size_t motif : listed_) most = std::max(most, tally_.counts()[motif].total());
        std::vector<std::string> rows;
        for (const size_t motif : listed_) {
            const MotifSpec& spec = motifs_[motif].spec;
            const StrandCounts& counts = tally_.counts()[motif];
            const std::string strands = motifs_[motif].is_strandless
                                            ? "<td class=z colspan=2>palindrome"
                                            : count_cell(counts.forward) + count_cell(counts.reverse);
            rows.push_back(
                name_cell(motif) + "<td class=l>" +
                (spec.is_matrix() ? markup::logo(spec.matrix) : "<code>" + escape(spec.pattern, 32) + "</code>") +
                count_cell(counts.total()) + strand_bar(counts, most) + strands + expectation_cells(motif));
        }
        const std::string scope =
            listed_.size() < motifs_.size()
                ? fmt::format("The {} motifs with the most hits, of {}; <code>--count</code> lists all. ",
                              with_commas(listed_.size()), with_commas(motifs_.size()))
                : "";
        return fmt::format(
            "<h2>Hits per motif</h2>\n<p class=note>{}Expected hits are those in random sequence of the same base "
            "composition{}. A ratio is "
            "coloured when it is at least 1.5-fold <span class=up>above</span> or <span class=down>below</span> that, "
            "and beyond chance.</p>\n{}",
            scope, motifs_.options().edits > 0 ? ", and are not estimated for a search with edits" : "",
            folded_table("<th>Motif<th class=l>Sequence<th>Hits<th><th><i class=\"key p\"></i>+ strand<th><i "
                         "class=\"key m\"></i>&minus; strand<th>Expected<th>Obs. / exp.",
                         rows));
    }

    std::string distance_section() const {
        if (distance_columns_ == 0) return "";
        const std::string_view unit = motifs_.options().edits > 0 ? "edits" : "mismatches";
        std::string headings = "<th>Motif<th>Exact";
        for (size_t distance = 1; distance < distance_columns_; ++distance) {
            const bool takes_rest = distance + 1 == distance_columns_ && distance < motifs_.options().distance();
            headings += fmt::format("<th>{}{}", distance, takes_rest ? " or more" : "");
        }
        std::vector<std::string> rows;
        for (const size_t motif : listed_) {
            if (motifs_[motif].scores != nullptr) continue;
            std::string& row = rows.emplace_back(name_cell(motif));
            for (size_t distance = 0; distance < distance_columns_; ++distance)
                row += count_cell(by_distance_[motif * distance_columns_ + distance]);
        }
        return fmt::format(
            "<h2>Hits by distance</h2>\n<p class=note>Hits by their number of {}. For a guide or a primer, all but its "
            "intended site are off-target.</p>\n{}",
            unit, folded_table(headings, rows));
    }

    std::string density_section() const {
        const std::vector<RecordDensity>& longest = records_.longest();
        if (longest.empty()) return "";
        std::string html =
            "<h2>Density along the sequence</h2>\n<p class=note>Hits of all motifs that start in each bin";
        if (longest.size() < records_.record_count())
            html +=
                fmt::format(", for the {} longest of {} records", longest.size(), with_commas(records_.record_count()));
        html += ". Each chart has its own scales.</p>\n";
        for (const RecordDensity& record : longest) {
            html += fmt::format(
                "<figure><figcaption><b>{}</b> <span class=note>{} &middot; {} &middot; bins of "
                "{}</span></figcaption>{}</figure>\n",
                escape(record.name, 80), markup::length(record.length), counted(record.hits, "hit"),
                markup::length(record.bin_size), markup::density_chart(record));
        }
        return html;
    }

    std::string run_section() const {
        std::vector<std::string> inputs;
        for (const std::string& path : std::span(facts_.inputs).first(std::min(facts_.inputs.size(), listed_inputs)))
            inputs.push_back(escape(input_label(path), 300));
        if (inputs.size() < facts_.inputs.size())
            inputs.push_back(fmt::format("and {} more", with_commas(facts_.inputs.size() - inputs.size())));
        const auto& composition = tally_.coverage().composition;
        return fmt::format(
            "<h2>How this was run</h2>\n<table class=run><tr><th>Command<td><pre>{}</pre>\n<tr><th>Inputs<td>{}\n"
            "<tr><th>Bases searched<td>A {} &middot; C {} &middot; G {} &middot; T {} &middot; other {}\n</table>\n",
            escape(shell_line(facts_.command), 4000), fmt::join(inputs, "<br>"), with_commas(composition[0]),
            with_commas(composition[1]), with_commas(composition[2]), with_commas(composition[3]),
            with_commas(tally_.coverage().bases - known_bases()));
    }

    const MotifSet& motifs_;
    const Tally& tally_;
    const RunFacts& facts_;
    std::unique_ptr<TextTarget> target_;
    size_t distance_columns_;
    std::vector<uint64_t> by_distance_;
    LongestRecords records_;
    uint64_t rows_ = 0;
    std::vector<size_t> listed_;
};

}  // namespace

SinkPtr make_report(const MotifSet& motifs, const Tally& tally, const RunFacts& facts, const Destination& to) {
    return std::make_unique<Report>(motifs, tally, facts, to);
}

}  // namespace nucsift
