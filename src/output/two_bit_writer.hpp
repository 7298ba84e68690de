#pragma once

#include "output/text_target.hpp"

namespace nucsift {

/// Writes the scanned records themselves as UCSC 2bit, with their N and lower-case blocks.
SinkPtr make_two_bit_writer(const Destination& to);

}  // namespace nucsift
