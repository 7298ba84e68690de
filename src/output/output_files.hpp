#pragma once

#include <list>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "support/file.hpp"

namespace nucsift {

/// The files of one run. Each is written under a temporary name beside its place, and all get their names together in
/// publish(). Until then, older files of those names are untouched, and destruction leaves nothing behind.
class OutputFiles {
public:
    /// No output may be one of `inputs`.
    explicit OutputFiles(const std::vector<std::string>& inputs = {});
    OutputFiles(const OutputFiles&) = delete;
    OutputFiles& operator=(const OutputFiles&) = delete;
    ~OutputFiles();

    /// "-" is standard output. A pipe or a device is written directly. The file lives as long as this object.
    File& create(const std::string& path);
    /// Creates the directory and its parents if need be; they go again if the run fails.
    void create_directory(const std::string& path);
    /// Has publish() remove an older file that would no longer fit, such as another kind of index.
    void remove_on_publish(const std::string& path);
    /// Where the bytes written to `file` can be read until publish(), or an empty string if it is written directly.
    std::string temporary_path(const File& file) const;

    void publish();

    /// For a process that is about to die: removes the temporary files, and blocks every later operation. Thread-safe.
    void abandon();

private:
    struct Entry {
        File file;
        std::string temporary;
        std::string destination;
    };

    void refuse_input(const std::string& path, const struct stat& status) const;
    void remove_unpublished();

    std::vector<std::pair<dev_t, ino_t>> inputs_;
    std::list<Entry> entries_;
    std::set<int> descriptors_;  ///< Those that outputs have named.
    std::vector<std::string> new_directories_;
    std::vector<std::string> outdated_;
    std::mutex mutex_;
};

}  // namespace nucsift
