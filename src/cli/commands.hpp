#pragma once

#include "cli/arguments.hpp"

namespace nucsift::cli {

void run_scan(const Arguments& arguments);
void run_merge(const Arguments& arguments);

}  // namespace nucsift::cli
