#pragma once

#include <stdexcept>

#define NUCSIFT_API __attribute__((visibility("default")))

namespace nucsift {

/// A failure of input or output. The message names the file, the line where there is one, and the cause.
class NUCSIFT_API Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A motif or an option that cannot be searched as given.
class NUCSIFT_API UsageError : public Error {
public:
    using Error::Error;
};

}  // namespace nucsift
