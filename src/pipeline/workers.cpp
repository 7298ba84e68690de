#include "pipeline/workers.hpp"

#include <omp.h>

#include <chrono>
#include <thread>

#include "pipeline/ordered_writer.hpp"

namespace nucsift {
namespace {

/// Numbered turns. Waking a sleeping thread takes as long as searching a block, so the thread whose turn is next
/// yields for a while instead. Each turn has its own bell, so that passing one on does not wake every thread.
class Turns {
public:
    void wait_for(uint64_t turn) {
        using Clock = std::chrono::steady_clock;
        constexpr std::chrono::microseconds patience{1500};  // Longer than inflating a block takes.
        auto deadline = Clock::time_point::max();
        while (true) {
            const uint32_t rings = bell(turn);
            const uint64_t current = current_;
            if (current == turn) return;
            if (current + 1 == turn) deadline = std::min(deadline, Clock::now() + patience);
            if (current + 1 == turn && Clock::now() < deadline) {
                std::this_thread::yield();
            } else {
                bell(turn).wait(rings);
            }
        }
    }

    void pass() {
        const uint64_t turn = ++current_;
        for (const uint64_t woken : {turn, turn + 1}) {
            ++bell(woken);
            bell(woken).notify_all();
        }
    }

private:
    std::atomic<uint32_t>& bell(uint64_t turn) { return bells_[turn % bells_.size()]; }

    std::atomic<uint64_t> current_ = 0;
    std::array<std::atomic<uint32_t>, 64> bells_{};
};

/// Runs a step unless an earlier one failed. Exceptions must not leave an OpenMP region, nor a turn be skipped.
template <class Step>
void attempt(std::exception_ptr& failure, Step&& step) {
    try {
        if (!failure) step();
    } catch (...) {
        failure = std::current_exception();
    }
}

}  // namespace

class Workers::Run {
public:
    Run(Workers& workers, ChunkSource& source)
        : workers_(workers),
          source_(source),
          writer_(workers.delivery_, workers.workers_.size() * 4 * RowBatch::full_bytes) {}

    void work(Worker& worker) {
        std::unique_ptr<ChunkLoader> loader;
        while (take_chunk(worker, loader)) {
        }
    }

    void finish() const { writer_.rethrow_failure(); }

private:
    bool take_chunk(Worker& worker, std::unique_ptr<ChunkLoader>& loader) {
        std::exception_ptr failure;
        const uint64_t number = next_number_++;
        bool has_chunk = false;
        claims_.wait_for(number);
        if (!is_exhausted_ && !writer_.has_stopped()) {
            attempt(failure, [&] {
                if (!loader) loader = source_.make_loader();
                has_chunk = loader->claim();
            });
        }
        if (!has_chunk) is_exhausted_ = true;
        claims_.pass();

        if (has_chunk) attempt(failure, [&] { loader->prepare(); });
        links_.wait_for(number);
        has_chunk = has_chunk && !is_chain_broken_;
        if (has_chunk) attempt(failure, [&] { loader->link(worker.chunk); });
        if (failure) is_chain_broken_ = true;
        links_.pass();

        if (has_chunk) attempt(failure, [&] { search(number, *loader, worker); });
        if (failure) {
            is_exhausted_ = true;
            writer_.submit_failure(number, failure);
        }
        return has_chunk && !failure;
    }

    void search(uint64_t number, ChunkLoader& loader, Worker& worker) {
        loader.load(worker.chunk);
        if (!worker.chunk.segments.empty()) {
            const Segment& first = worker.chunk.segments.front();
            if (first.bases_before + first.owned.from >= workers_.job_.selection.shard.to) is_exhausted_ = true;
        }
        worker.finder.process(worker.chunk, [&](RowBatch& batch, bool ends_chunk) {
            workers_.delivery_.render(batch);
            return writer_.submit(number, batch, ends_chunk);
        });
    }

    Workers& workers_;
    ChunkSource& source_;
    OrderedWriter writer_;
    std::atomic<uint64_t> next_number_ = 0;
    Turns claims_;
    Turns links_;
    std::atomic<bool> is_exhausted_ = false;
    bool is_chain_broken_ = false;
};

Workers::Workers(const SearchJob& job, Delivery& delivery, unsigned threads) : job_(job), delivery_(delivery) {
    for (unsigned i = 0; i < threads; ++i)
        workers_.push_back(std::make_unique<Worker>(Worker{{}, RowFinder(job, delivery)}));
}

void Workers::run(ChunkSource& source) {
    Run run(*this, source);
#pragma omp parallel num_threads(workers_.size())
    run.work(*workers_[static_cast<size_t>(omp_get_thread_num())]);
    run.finish();
}

}  // namespace nucsift
