#pragma once

#include <fmt/format.h>
#include <CLI/CLI.hpp>
#include <span>
#include "nucsift/error.hpp"
#include "support/text.hpp"

namespace nucsift::cli {

/// Adds options to one section of a command's help. Values are parsed here, since CLI11 takes "010" for 8.
class Section {
public:
    Section(CLI::App& app, std::string title) : app_(app), title_(std::move(title)) {}

    CLI::Option* value(const std::string& names, const std::string& type, const std::string& help,
                       const std::function<void(const std::string&)>& take) {
        return app_.add_option_function<std::string>(names, take, help)->type_name(type)->group(title_)->take_last();
    }

    CLI::Option* text(const std::string& names, const std::string& type, std::string& target, const std::string& help) {
        return value(names, type, help, [&target, names](const std::string& given) {
            if (given.empty()) throw UsageError(long_name(names) + " needs a value that is not empty");
            target = given;
        });
    }

    /// May be given many times; `take` is called in the order of the command line.
    CLI::Option* repeated(const std::string& names, const std::string& type, const std::string& help,
                          const std::function<void(const std::string&)>& take) {
        return value(names, type, help, take)->trigger_on_parse();
    }

    template <class Number>
    CLI::Option* number(const std::string& names, const std::string& type, Number& target, uint64_t least,
                        uint64_t most, const std::string& help) {
        return value(names, type, help, [&target, names, least, most](const std::string& given) {
            const auto parsed = parse_unsigned(given);
            if (!parsed || *parsed < least || *parsed > most) {
                throw UsageError(fmt::format("{}: {} is not a whole number from {} to {}", long_name(names),
                                             quote(given), least, with_commas(most)));
            }
            target = static_cast<Number>(*parsed);
        });
    }

    /// `take` gets the index of the choice.
    CLI::Option* choice(const std::string& names, const std::string& type, std::span<const std::string_view> choices,
                        const std::string& help, const std::function<void(size_t)>& take) {
        return value(names, type, help,
                     [names, take, known = std::vector(choices.begin(), choices.end())](const std::string& given) {
                         const auto found = std::find_if(known.begin(), known.end(), [&](std::string_view name) {
                             return to_upper(name) == to_upper(given);
                         });
                         if (found == known.end())
                             throw UsageError(fmt::format("{}: {} is not one of {}", long_name(names), quote(given),
                                                          fmt::join(known, ", ")));
                         take(static_cast<size_t>(found - known.begin()));
                     });
    }

    CLI::Option* flag(const std::string& names, bool& target, const std::string& help) {
        return app_.add_flag(names, target, help)->group(title_);
    }

private:
    static std::string long_name(const std::string& names) { return std::string(split(names, ',').back()); }

    CLI::App& app_;
    std::string title_;
};

}  // namespace nucsift::cli
