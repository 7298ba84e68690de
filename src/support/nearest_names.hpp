#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace nucsift {

/// Up to `count` candidates that are spelled most like `name`, ignoring case.
std::vector<std::string> nearest_names(std::string_view name, const std::vector<std::string>& candidates, size_t count);

}  // namespace nucsift
