#include "output/output_files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <optional>

#include <fmt/core.h>

#include "support/text.hpp"

namespace nucsift {
namespace {

namespace fs = std::filesystem;

/// The open descriptor that a path stands for. Opening it anew would lose its position and its append mode.
std::optional<int> descriptor_named(const std::string& path) {
    if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
    if (path == "/dev/stderr") return STDERR_FILENO;
    for (const std::string_view prefix : {"/dev/fd/", "/proc/self/fd/"}) {
        const auto number = path.starts_with(prefix) ? parse_unsigned(path.substr(prefix.size())) : std::nullopt;
        if (number && *number <= INT32_MAX) return static_cast<int>(*number);
    }
    return std::nullopt;
}

/// Follows symbolic links, dangling ones too, so that the file is replaced and the link stays.
fs::path resolved(fs::path path) {
    constexpr int most_links = 40;
    std::error_code ignored;
    for (int link = 0; link < most_links && fs::is_symlink(path, ignored); ++link) {
        path = path.parent_path() / fs::read_symlink(path, ignored);
    }
    const fs::path canonical = fs::weakly_canonical(fs::absolute(path, ignored), ignored);
    return canonical.empty() ? path : canonical;
}

}  // namespace

OutputFiles::OutputFiles(const std::vector<std::string>& inputs) {
    for (const std::string& path : inputs) {
        struct stat status {};
        const int result = path == "-" ? ::fstat(STDIN_FILENO, &status) : ::stat(path.c_str(), &status);
        if (result == 0 && S_ISREG(status.st_mode)) inputs_.emplace_back(status.st_dev, status.st_ino);
    }
}

OutputFiles::~OutputFiles() {
    const std::lock_guard lock(mutex_);
    remove_unpublished();
}

void OutputFiles::refuse_input(const std::string& path, const struct stat& status) const {
    if (std::find(inputs_.begin(), inputs_.end(), std::pair(status.st_dev, status.st_ino)) != inputs_.end()) {
        throw UsageError(path + " is both an input and an output; choose another name for the output");
    }
}

File& OutputFiles::create(const std::string& path) {
    const auto written_directly = [&](int descriptor, const std::string& name) -> File& {
        if (descriptor < 0) throw_system_error(name, "open for writing");
        File file(descriptor, name);
        refuse_input(name, file.status());
        const std::lock_guard lock(mutex_);
        return entries_.emplace_back(Entry{std::move(file), "", ""}).file;
    };
    if (const auto descriptor = descriptor_named(path)) {
        const std::string name = *descriptor == STDOUT_FILENO ? "standard output" : path;
        if (!descriptors_.insert(*descriptor).second)
            throw UsageError(name + " would get two outputs; name a file for one, or drop the rows with -o /dev/null");
        return written_directly(::dup(*descriptor), name);
    }
    struct stat old {};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) return written_directly(::open(path.c_str(), O_WRONLY | O_CLOEXEC), path);
    if (exists) refuse_input(path, old);
    if (exists ? ::access(path.c_str(), W_OK) != 0 : errno != ENOENT) throw_system_error(path, "write");
    if (path.empty() || path.ends_with('/')) throw UsageError(quote(path) + " is no name for an output file");

    const fs::path destination = resolved(path);
    const std::lock_guard lock(mutex_);
    for (const Entry& entry : entries_) {
        if (entry.destination == destination) throw UsageError(path + " is named for two outputs");
    }
    for (unsigned attempt = 0;; ++attempt) {
        const fs::path temporary =
            destination.parent_path() /
            fmt::format(".{:.100}.{}-{}.tmp", destination.filename().string(), ::getpid(), attempt);
        const int descriptor = ::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno == EEXIST) continue;
        if (descriptor < 0) throw_system_error(path, "create");
        if (exists) ::fchmod(descriptor, old.st_mode & 0777);
        return entries_.emplace_back(Entry{File(descriptor, path), temporary, destination}).file;
    }
}

void OutputFiles::create_directory(const std::string& path) {
    const std::lock_guard lock(mutex_);
    fs::path directory;
    for (const fs::path& part : fs::path(path)) {
        std::error_code ignored;
        if (fs::is_directory(directory /= part, ignored)) continue;
        if (::mkdir(directory.c_str(), 0777) != 0) throw_system_error(directory, "create the directory");
        new_directories_.push_back(directory);
    }
}

void OutputFiles::remove_on_publish(const std::string& path) {
    outdated_.push_back(path);
}

std::string OutputFiles::temporary_path(const File& file) const {
    const auto entry = std::find_if(entries_.begin(), entries_.end(),
                                    [&](const Entry& candidate) { return &candidate.file == &file; });
    return entry->temporary;
}

// Every failure that a full disk can cause comes before the first rename.
void OutputFiles::publish() {
    for (Entry& entry : entries_) entry.file.close();
    const std::lock_guard lock(mutex_);
    for (const std::string& path : outdated_) ::unlink(path.c_str());
    for (Entry& entry : entries_) {
        if (entry.temporary.empty()) continue;
        if (::rename(entry.temporary.c_str(), entry.destination.c_str()) != 0)
            throw_system_error(entry.file.name(), "put in place");
        entry.temporary.clear();
    }
    new_directories_.clear();
}

void OutputFiles::abandon() {
    mutex_.lock();
    remove_unpublished();
}

void OutputFiles::remove_unpublished() {
    for (const Entry& entry : entries_) {
        if (!entry.temporary.empty()) ::unlink(entry.temporary.c_str());
    }
    std::for_each(new_directories_.rbegin(), new_directories_.rend(),
                  [](const std::string& path) { ::rmdir(path.c_str()); });
}

}  // namespace nucsift
