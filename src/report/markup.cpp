#include "report/markup.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "support/text.hpp"
#include "support/utf8.hpp"

namespace nucsift::markup {
namespace {

constexpr std::string_view style = R"css(
:root{--ink:#1c2733;--soft:#5d6b7a;--line:#dde3e9;--wash:#f4f7fa;--plus:#2166ac;--minus:#d6604d;--both:#6b7f95}
*{box-sizing:border-box}
body{font:15px/1.5 system-ui,sans-serif;color:var(--ink);background:#fff;max-width:1160px;margin:0 auto;padding:32px 24px}
h1{font-size:26px;line-height:1.25;margin:0;overflow-wrap:anywhere}
h2{font-size:18px;margin:36px 0 4px}
p{margin:4px 0 12px}
.note,footer{color:var(--soft);font-size:13px}
footer{margin-top:36px}
.cards{display:flex;flex-wrap:wrap;gap:12px;margin:20px 0}
.cards div{flex:1 1 130px;background:var(--wash);border-radius:8px;padding:12px 16px;color:var(--soft);font-size:13px}
.cards b{display:block;font-size:22px;color:var(--ink);white-space:nowrap}
.scroll{overflow-x:auto}
table{border-collapse:collapse;width:100%;font-size:14px;font-variant-numeric:tabular-nums}
th,td{padding:5px 10px;border-bottom:1px solid var(--line);text-align:right;white-space:nowrap}
th{color:var(--soft);font-size:13px;font-weight:600}
th:first-child,td:first-child,.l{text-align:left}
td:first-child{white-space:normal;overflow-wrap:anywhere;min-width:150px}
tbody tr:hover{background:var(--wash)}
code,pre{font:13px/1.5 ui-monospace,monospace}
pre{white-space:pre-wrap;overflow-wrap:anywhere;margin:0}
.run th{width:130px;vertical-align:top}.run td{text-align:left;white-space:normal;overflow-wrap:anywhere}
.bar{display:flex;width:110px;height:11px}
.p{background:var(--plus)}.m{background:var(--minus)}.b{background:var(--both)}
.key{display:inline-block;width:9px;height:9px;margin-right:4px}
.up{color:#1a7a3c;font-weight:600}.down{color:#8a3ffc;font-weight:600}.z{color:#aab4be}
summary{cursor:pointer;color:var(--plus);padding:8px 10px}
.logo{display:block;height:40px;max-width:270px}
figure{margin:14px 0}figcaption{font-size:14px;overflow-wrap:anywhere}
figure svg{width:100%;display:block}figure text{font-size:12px;fill:var(--soft)}
)css";

/// Each fills the square from 0 to 10.
constexpr std::string_view letters = R"svg(<svg width="0" height="0" style="position:absolute" aria-hidden="true"><defs>
<path id="A" fill="#109648" fill-rule="evenodd" d="M0 10 3.9 0H6.1L10 10H7.8L7 7.6H3L2.2 10ZM3.6 5.9H6.4L5 2Z"/>
<path id="C" fill="#255c99" d="M9.7 2.6C8.9.8 7.3 0 5.3 0 2.2 0 .2 2 .2 5S2.2 10 5.3 10C7.3 10 8.9 9.2 9.7 7.4L7.7 6.7C7.3 7.7 6.4 8.3 5.3 8.3 3.5 8.3 2.4 7 2.4 5S3.5 1.7 5.3 1.7C6.4 1.7 7.3 2.3 7.7 3.3Z"/>
<path id="G" fill="#f0a202" d="M9.6 2.4C8.8.8 7.3 0 5.3 0 2.2 0 .2 2 .2 5S2.2 10 5.3 10C7 10 8.6 9.5 9.7 8.6V4.7H5.2V6.3H7.7V7.6C7.1 8 6.2 8.3 5.3 8.3 3.5 8.3 2.4 7 2.4 5S3.5 1.7 5.3 1.7C6.4 1.7 7.2 2.2 7.6 3.1Z"/>
<path id="T" fill="#d62839" d="M.2 0H9.8V1.8H6.1V10H3.9V1.8H.2Z"/>
</defs></svg>
)svg";

/// 1, 2 or 5 times a power of ten, giving at most eight steps.
uint64_t tick_step(uint64_t length) {
    for (uint64_t power = 1;; power *= 10) {
        for (const uint64_t leading : {1, 2, 5}) {
            if (length / (leading * power) < 8) return leading * power;
        }
    }
}

}  // namespace

std::string escape(std::string_view text, size_t longest) {
    std::string valid = as_utf8(text);
    if (valid.size() > longest) {
        while (longest > 0 && (valid[longest] & 0xC0) == 0x80) --longest;
        valid = valid.substr(0, longest) + "\u2026";
    }
    std::string escaped;
    for (const char c : valid) {
        switch (c) {
            case '&': escaped += "&amp;"; break;
            case '<': escaped += "&lt;"; break;
            case '>': escaped += "&gt;"; break;
            case '"': escaped += "&quot;"; break;
            case '\'': escaped += "&#39;"; break;
            default: escaped += is_control(c) ? ' ' : c;
        }
    }
    return escaped;
}

std::string length(uint64_t bases) {
    if (bases < 1000) return fmt::format("{} bp", bases);
    const int unit = bases < 999'950 ? 1 : bases < 999'950'000 ? 2 : 3;
    return fmt::format("{:.4g} {}bp", static_cast<double>(bases) / std::pow(1000.0, unit), " kMG"[unit]);
}

std::string page_start(const std::string& title) {
    return fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">"
        "<meta name=\"viewport\" "
        "content=\"width=device-width,initial-scale=1\">\n<title>{}</title>\n<style>{}</style></head><body>\n{}",
        title, style, letters);
}

std::string logo(const std::vector<MatrixColumn>& matrix) {
    constexpr double height = 40;  // Two bits.
    std::string svg = fmt::format(
        R"(<svg class="logo" width="{}" viewBox="0 0 {} 40" preserveAspectRatio="none" role="img" aria-label="sequence logo">)",
        14 * matrix.size(), 10 * matrix.size());
    for (size_t position = 0; position < matrix.size(); ++position) {
        const PerBase& shares = matrix[position].probabilities;
        double bits = 2;
        for (const double share : shares) bits += share > 0 ? share * std::log2(share) : 0;
        std::array<size_t, 4> order = {0, 1, 2, 3};
        std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) { return shares[a] < shares[b]; });
        double top = height;
        for (const size_t base : order) {
            const double size = shares[base] * bits / 2 * height;
            top -= size;
            if (size < 0.7) continue;
            svg += fmt::format(R"svg(<use href="#{}" transform="matrix(1 0 0 {:.2f} {} {:.1f})"/>)svg", "ACGT"[base],
                               size / 10, 10 * position, std::max(top, 0.0));
        }
    }
    return svg + "</svg>";
}

std::string density_chart(const RecordDensity& record) {
    constexpr double left = 56;
    constexpr double width = 950;
    constexpr double baseline = 72;
    constexpr double height = 64;
    const auto x_of = [&](uint64_t position) {
        return left +
               width * static_cast<double>(std::min(position, record.length)) / static_cast<double>(record.length);
    };
    const uint64_t most = std::max<uint64_t>(1, *std::max_element(record.bins.begin(), record.bins.end()));
    std::string svg = fmt::format(
        R"(<svg viewBox="0 0 1032 94" role="img" aria-label="hit density"><rect x="{0}" y="{1}" width="{2}" height="{3}" fill="#f4f7fa"/><path fill="#2166ac" d="M{0} {4})",
        left, baseline - height, width, height, baseline);
    for (size_t bin = 0; bin < record.bins.size(); ++bin) {
        if (bin + 1 < record.bins.size() && record.bins[bin + 1] == record.bins[bin]) continue;  // One step for both.
        const double top = baseline - height * static_cast<double>(record.bins[bin]) / static_cast<double>(most);
        svg += fmt::format("V{:.1f}H{:.1f}", top, x_of((bin + 1) * record.bin_size));
    }
    svg += fmt::format(
        R"(V{0}Z"/><path stroke="#9aa7b4" d="M{1} {0}h{2}"/><text x="{3}" y="{4}" text-anchor="end">{5}</text><text x="{3}" y="{0}" text-anchor="end">0</text>)",
        baseline, left, width, left - 6, baseline - height + 9, with_commas(most));
    for (uint64_t tick = 0; tick <= record.length; tick += tick_step(record.length)) {
        svg += fmt::format(
            R"(<path stroke="#9aa7b4" d="M{0:.1f} {1}v4"/><text x="{0:.1f}" y="{2}" text-anchor="middle">{3}</text>)",
            x_of(tick), baseline, baseline + 17, tick == 0 ? "0" : length(tick));
    }
    return svg + "</svg>";
}

}  // namespace nucsift::markup
