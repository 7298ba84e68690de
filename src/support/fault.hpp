#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include <fmt/core.h>

#include "nucsift/error.hpp"

namespace nucsift {

using Warn = std::function<void(const std::string&)>;

/// Something wrong in a file's content, thrown by code that does not know the file's name.
class InputFault : public Error {
public:
    explicit InputFault(const std::string& cause) : Error(cause) {}
    InputFault(uint64_t line, const std::string& cause) : Error(fmt::format("line {}: {}", line, cause)) {}
};

/// How messages name an input.
inline std::string input_label(const std::string& path) {
    return path == "-" ? "standard input" : path;
}

/// Puts the file's name in front of each warning.
inline Warn about_file(const std::string& path, const Warn& warn) {
    return [path, warn](const std::string& text) { warn(input_label(path) + ": " + text); };
}

/// Runs `read`, and puts the file's name in front of any InputFault.
template <class Read>
auto naming_file(const std::string& path, Read&& read) {
    try {
        return read();
    } catch (const InputFault& fault) {
        throw Error(fmt::format("{}: {}", input_label(path), fault.what()));
    }
}

}  // namespace nucsift
