#pragma once

#include <string_view>

namespace nucsift {

/// If a file starts as a known format that nucsift does not read, throws an InputFault that says how to convert it.
void refuse_foreign_format(std::string_view head);

}  // namespace nucsift
