#include "output/formats.hpp"

#include <filesystem>

#include "support/text.hpp"

namespace nucsift {

const Format* format_named(std::string_view name) {
    const auto* found =
        std::find_if(formats.begin(), formats.end(), [&](const Format& format) { return format.name == name; });
    return found == formats.end() ? nullptr : found;
}

const Format* format_of_path(const std::string& path) {
    const std::filesystem::path name = to_upper(path);
    const std::string extension = (is_gzip_name(path) ? name.stem() : name).extension();
    const auto* found = std::find_if(formats.begin(), formats.end(), [&](const Format& format) {
        return std::find(format.extensions.begin(), format.extensions.end(), extension) != format.extensions.end();
    });
    return found == formats.end() ? nullptr : found;
}

}  // namespace nucsift
