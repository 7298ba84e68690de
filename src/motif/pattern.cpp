#include "motif/pattern.hpp"

#include <algorithm>
#include <optional>

#include <fmt/core.h>

#include "nucsift/error.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

constexpr std::array<std::string_view, 6> primes = {"'", "\u2019", "\u2032", "\u00B4", "\x92", "\xB4"};
constexpr std::array<std::string_view, 3> dashes = {"-", "\u2013", "\u2014"};

template <size_t count>
bool strip_prefix(std::string_view& text, const std::array<std::string_view, count>& choices) {
    for (const std::string_view choice : choices) {
        if (!text.starts_with(choice)) continue;
        text.remove_prefix(choice.size());
        return true;
    }
    return false;
}

/// A set of bases, repeated from `least` to `most` times.
struct Element {
    BaseSet set;
    uint32_t least = 1;
    uint32_t most = 1;
};

/// Reports faults by value, because deciding which column of a table holds motifs tries every cell.
class PatternParser {
public:
    explicit PatternParser(std::string_view pattern) : rest_(pattern) {
        elements.reserve(std::min(pattern.size(), limits::motif_letters));
        while (!rest_.empty() && fault.empty()) {
            if (rest_[0] == '-') {
                rest_.remove_prefix(1);
                continue;
            }
            elements.push_back({read_set()});
            if (fault.empty() && rest_.starts_with('(')) read_repeat(elements.back());
            if (elements.size() > limits::motif_letters) break;
        }
        if (elements.empty()) fault = "it is empty";
    }

    std::vector<Element> elements;
    std::string fault;

private:
    BaseSet set_of(char letter) {
        const BaseSet set = base_set_of(letter);
        if (set == 0 && fault.empty()) {
            fault = static_cast<uint8_t>(letter) < 0x80
                        ? fmt::format("{} is not an IUPAC nucleotide letter", quote(std::string(1, letter)))
                        : "it has a character that is not ASCII";
        }
        return set;
    }

    /// The text up to `closer`, which is consumed.
    std::string_view read_enclosed(char closer) {
        const size_t end = rest_.find(closer);
        if (end == std::string_view::npos) {
            fault = fmt::format("its '{}' is never closed", rest_[0]);
            return {};
        }
        const std::string_view inside = rest_.substr(1, end - 1);
        rest_.remove_prefix(end + 1);
        return inside;
    }

    BaseSet read_set() {
        const char first = rest_[0];
        if (first != '[' && first != '{') {
            rest_.remove_prefix(1);
            return set_of(first);
        }
        BaseSet listed = 0;
        for (const char letter : read_enclosed(first == '[' ? ']' : '}')) listed |= set_of(letter);
        const BaseSet set = first == '[' ? listed : any_base & ~listed;
        if (fault.empty() && (listed == 0 || set == 0)) fault = "one of its brackets allows no base";
        return set;
    }

    void read_repeat(Element& element) {
        const std::string_view inside = read_enclosed(')');
        if (!fault.empty()) return;
        const auto counts = split(inside, ',');
        const auto least = parse_unsigned(counts.front());
        const auto most = parse_unsigned(counts.back());
        if (counts.size() > 2 || !least || !most || *least > *most) {
            fault = fmt::format("{} is no repeat such as N(4) or N(3,5)", quote("(" + std::string(inside) + ")"));
            return;
        }
        constexpr uint64_t past_any_limit = 10 * limits::motif_letters;
        element.least = static_cast<uint32_t>(std::min(*least, past_any_limit));
        element.most = static_cast<uint32_t>(std::min(*most, past_any_limit));
    }

    std::string_view rest_;
};

/// Joins neighbours with one set, so that N(1,9)N(1,9) is 17 words rather than 81. Refuses what is too large.
std::vector<Element> joined_within_limits(const std::vector<Element>& elements) {
    std::vector<Element> joined;
    joined.reserve(elements.size());
    size_t shortest = 0;
    size_t longest = 0;
    for (const Element& element : elements) {
        shortest += element.least;
        longest += element.most;
        if (longest > limits::motif_letters) {
            throw UsageError(
                fmt::format("it is longer than the limit of {} letters", with_commas(limits::motif_letters)));
        }
        if (!joined.empty() && joined.back().set == element.set) {
            joined.back().least += element.least;
            joined.back().most += element.most;
        } else {
            joined.push_back(element);
        }
    }
    if (shortest == 0) throw UsageError("it can be empty, and would match everywhere");
    size_t words = 1;
    for (const Element& element : joined) {
        words *= element.most - element.least + 1;
        if (words > limits::motif_expansions || words * longest > limits::expanded_motif_letters) {
            throw UsageError(fmt::format(
                "its variable repeats pass the limit of {} combinations and {} letters in all; narrow the ranges",
                with_commas(limits::motif_expansions), with_commas(limits::expanded_motif_letters)));
        }
    }
    return joined;
}

}  // namespace

std::string clean_pattern(std::string_view pasted) {
    if (std::all_of(pasted.begin(), pasted.end(), is_letter)) return to_upper(pasted);
    std::string compact;
    for (const char c : pasted) {
        if (!is_space(c) && c != '\xA0') compact += to_upper(c);
    }
    std::string clean;
    bool runs_backwards = false;
    for (std::string_view rest = compact; !rest.empty();) {
        std::string_view after = rest.substr(1);
        if (is_one_of(rest[0], "53") && strip_prefix(after, primes)) {
            if (clean.empty()) {
                runs_backwards = rest[0] == '3';
                strip_prefix(after, dashes);
            } else if (!after.empty()) {
                return compact;  // A label in the middle: leave it to the parser's message.
            } else if (clean.ends_with('-')) {
                clean.pop_back();
            }
            rest = after;
        } else if (strip_prefix(rest, dashes)) {
            clean += '-';
        } else if (!strip_prefix(rest, std::array<std::string_view, 4>{"^", "\u2193", "\u2191", "\u25BC"})) {
            // A slash between letters is a cut mark too, and a star a phosphorothioate bond.
            const bool joins_letters =
                !clean.empty() && is_letter(clean.back()) && !after.empty() && is_letter(after[0]);
            const bool is_mark =
                rest[0] == '*' || (rest[0] == '/' && std::count(compact.begin(), compact.end(), '/') == 1);
            if (!(is_mark && joins_letters)) clean += rest[0];
            rest = after;
        }
    }
    if (!runs_backwards) return clean;
    if (clean.find_first_of("[{(") != std::string::npos) return compact;
    return {clean.rbegin(), clean.rend()};
}

std::string pattern_fault(std::string_view pattern) {
    const auto is_iupac = [](char c) { return base_set_of(c) != 0; };
    if (!pattern.empty() && std::all_of(pattern.begin(), pattern.end(), is_iupac)) return "";
    return PatternParser(pattern).fault;
}

std::vector<Word> expand_pattern(std::string_view pattern) {
    std::vector<Word> words(1);
    if (!pattern.empty() && pattern.size() <= limits::motif_letters) {
        words[0].resize(pattern.size());
        std::transform(pattern.begin(), pattern.end(), words[0].begin(), base_set_of);
        if (std::find(words[0].begin(), words[0].end(), 0) == words[0].end()) return words;
        words[0].clear();
    }
    const PatternParser parser(pattern);
    if (!parser.fault.empty()) throw UsageError(parser.fault);
    for (const Element& element : joined_within_limits(parser.elements)) {
        const size_t count = words.size();
        for (uint32_t repeats = element.least + 1; repeats <= element.most; ++repeats) {
            for (size_t i = 0; i < count; ++i) {
                Word longer = words[i];
                longer.insert(longer.end(), repeats, element.set);
                words.push_back(std::move(longer));
            }
        }
        for (size_t i = 0; i < count; ++i) words[i].insert(words[i].end(), element.least, element.set);
    }
    std::sort(words.begin(), words.end(),
              [](const Word& a, const Word& b) { return a.size() != b.size() ? a.size() < b.size() : a < b; });
    words.erase(std::unique(words.begin(), words.end()), words.end());
    return words;
}

std::vector<MotifSpec> parse_pattern_list(std::string_view list) {
    std::vector<MotifSpec> motifs;
    int depth = 0;
    for (size_t from = 0, at = 0; at <= list.size(); ++at) {
        if (at < list.size() && (list[at] != ',' || depth > 0)) {
            depth += list[at] == '(' ? 1 : list[at] == ')' ? -1 : 0;
            continue;
        }
        const std::string_view item = list.substr(from, at - from);
        const size_t equals = item.rfind('=');
        const bool is_named = equals != std::string_view::npos;
        motifs.push_back({std::string(is_named ? trim(item.substr(0, equals)) : ""),
                          clean_pattern(is_named ? item.substr(equals + 1) : item)});
        from = at + 1;
    }
    return motifs;
}

}  // namespace nucsift
