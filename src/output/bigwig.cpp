#include <dlfcn.h>

#define NOCURL
#include <bigWig.h>

#include "output/binner.hpp"
#include "output/formats.hpp"
#include "output/record_list.hpp"
#include "support/spool.hpp"

namespace nucsift {
namespace {

/// libBigWig is loaded when first used. Linking it would load libcurl and its thirty libraries into every run, which
/// takes a tenth as long as scanning a chromosome.
class BigWigLibrary {
    void* handle_ = load();

    static void* load() {
        void* handle = ::dlopen("libBigWig.so.0", RTLD_NOW);
        if (handle == nullptr)
            throw Error(std::string("bigWig output needs libBigWig (Debian: libbigwig0): ") + ::dlerror());
        return handle;
    }

    template <class Function>
    Function* find(const char* name) const {
        void* function = ::dlsym(handle_, name);
        if (function == nullptr) throw Error(std::string("libBigWig lacks ") + name);
        return reinterpret_cast<Function*>(function);
    }

public:
    decltype(&bwOpen) open = find<decltype(bwOpen)>("bwOpen");
    decltype(&bwClose) close = find<decltype(bwClose)>("bwClose");
    decltype(&bwCreateHdr) create_header = find<decltype(bwCreateHdr)>("bwCreateHdr");
    decltype(&bwCreateChromList) create_record_list = find<decltype(bwCreateChromList)>("bwCreateChromList");
    decltype(&bwWriteHdr) write_header = find<decltype(bwWriteHdr)>("bwWriteHdr");
    decltype(&bwAddIntervals) add_intervals = find<decltype(bwAddIntervals)>("bwAddIntervals");
    decltype(&bwAppendIntervals) append_intervals = find<decltype(bwAppendIntervals)>("bwAppendIntervals");
};

/// The format starts with all records' lengths, so the bins wait in a spool until the scan has ended.
class BigWigSink final : public Sink {
public:
    explicit BigWigSink(const FormatSetup& setup)
        : output_(setup.to.file), binner_(setup.window), records_(setup.to.path, "bigWig", INT32_MAX) {}

    SinkNeeds needs() const override { return {.all_records = true}; }

    void write(const RowBatch& batch, std::string_view /*bytes*/) override {
        for (const BatchRecord& record : batch.records) {
            if (records_.note(batch, record) == bins_at_.size()) bins_at_.push_back(bins_.size());
            binner_.add(batch, record, [&](Interval bin, uint64_t count) {
                bins_.append_item(
                    Bin{static_cast<uint32_t>(bin.from), static_cast<uint32_t>(bin.to), static_cast<float>(count)});
            });
        }
    }

    void finish() override {
        bins_at_.push_back(bins_.size());
        const File scratch = File::scratch();
        if (!write_with_library(scratch.reopen_path()) || !is_complete(scratch)) {
            throw Error(output_.name() + ": libBigWig could not write to a " + scratch.name() +
                        "; the disk may be full");
        }
        scratch.copy_to(output_);
    }

private:
    struct Bin {
        uint32_t start;
        uint32_t end;
        float count;
    };

    bool write_with_library(const std::string& path) const {
        // Building zoom levels takes libBigWig a time that is quadratic in the number of records.
        constexpr size_t most_zoomed_records = 20'000;
        const int zoom_levels = bins_.size() > 0 && records_.all().size() <= most_zoomed_records ? 10 : 0;
        const std::unique_ptr<bigWigFile_t, decltype(&bwClose)> file(library_.open(path.c_str(), nullptr, "w"),
                                                                     library_.close);
        if (!file || library_.create_header(file.get(), zoom_levels) != 0) return false;
        // Readers bisect the names, and libBigWig stores them in the order given.
        const std::vector<uint32_t> order = records_.by_name();
        std::vector<const char*> names;
        std::vector<uint32_t> lengths;
        for (const uint32_t record : order) {
            names.push_back(records_.all()[record].name.c_str());
            lengths.push_back(static_cast<uint32_t>(records_.all()[record].length));
        }
        if (order.empty()) {  // The format cannot do without a record.
            names.push_back("none");
            lengths.push_back(0);
        }
        file->cl = library_.create_record_list(names.data(), lengths.data(), std::ssize(names));
        if (file->cl == nullptr || library_.write_header(file.get()) != 0) return false;
        for (uint32_t place = 0; place < order.size(); ++place) {
            if (!add_bins(file.get(), order[place], place)) return false;
        }
        return true;
    }

    /// libBigWig finds a record by comparing its name with all before it, which takes hours for a million reads. So it
    /// is shown a list that starts at the record, and the number that it notes, 0, is then put right.
    int start_record(bigWigFile_t* file, uint32_t place, const Bin& bin) const {
        const char* name = file->cl->chrom[place];
        const uint32_t hidden = file->writeBuffer->tid == 0 ? 0 : place;  // It must see the number change.
        file->cl->chrom += hidden;
        const int status = library_.add_intervals(file, &name, &bin.start, &bin.end, &bin.count, 1);
        file->cl->chrom -= hidden;
        file->writeBuffer->tid = place;
        return status;
    }

    bool add_bins(bigWigFile_t* file, uint32_t record, uint32_t place) const {
        std::vector<Bin> bins;
        for (uint64_t at = bins_at_[record]; at < bins_at_[record + 1];) {
            bins.resize(std::min<uint64_t>(4096, (bins_at_[record + 1] - at) / sizeof(Bin)));
            bins_.read_at(at, reinterpret_cast<char*>(bins.data()), bins.size() * sizeof(Bin));
            for (const Bin& bin : bins) {
                const int status = at == bins_at_[record]
                                       ? start_record(file, place, bin)
                                       : library_.append_intervals(file, &bin.start, &bin.end, &bin.count, 1);
                if (status != 0) return false;
                at += sizeof(Bin);
            }
        }
        return true;
    }

    /// bwClose() writes the index and reports nothing. The magic number that it writes last shows whether it finished.
    static bool is_complete(const File& file) {
        uint32_t magic = 0;
        if (file.size() > 64) file.read_at(file.size() - sizeof magic, reinterpret_cast<char*>(&magic), sizeof magic);
        return magic == BIGWIG_MAGIC;
    }

    BigWigLibrary library_;
    File& output_;
    Binner binner_;
    RecordList records_;
    Spool bins_;
    std::vector<uint64_t> bins_at_;  ///< Where each record's bins start in the spool.
};

}  // namespace

SinkPtr make_bigwig(const FormatSetup& setup) {
    return std::make_unique<BigWigSink>(setup);
}

}  // namespace nucsift
