#include "input/decompress.hpp"

#include <bzlib.h>
#include <isa-l/igzip_lib.h>
#include <lzma.h>
#include <zstd.h>

#include "input/bgzf.hpp"
#include "support/fault.hpp"

namespace nucsift {
namespace {

/// What is left to read and to write. A codec's step() advances both.
struct Flow {
    std::string_view in;
    char* out;
    size_t room;

    void advance_to(size_t input_left, size_t room_left) {
        in.remove_prefix(in.size() - input_left);
        out += room - room_left;
        room = room_left;
    }
};

enum class Step { more, stream_ended, corrupt };

class Gzip {
public:
    static constexpr std::string_view name = "gzip";

    /// Skips the member's header here: ISA-L 2.30 misreads one that arrives in pieces.
    void start(ByteReader& input) {
        constexpr size_t longest_header = size_t{1} << 17;
        std::string_view head = input.peek(longest_header);
        expects_bgzf_end = bgzf_block_size(head) > 0 && !head.starts_with(bgzf_end_marker);
        isal_inflate_init(&state_);
        state_.next_in = reinterpret_cast<uint8_t*>(const_cast<char*>(head.data()));
        state_.avail_in = static_cast<uint32_t>(head.size());
        isal_gzip_header header{};
        const int status = isal_read_gzip_header(&state_, &header);
        if (status == ISAL_END_INPUT) throw InputFault("the gzip data is cut short; fetch or copy the file again");
        if (status != ISAL_DECOMP_OK) throw InputFault("the gzip data is corrupt, or followed by something else");
        input.consume(head.size() - state_.avail_in);
        isal_inflate_init(&state_);
        state_.crc_flag = ISAL_GZIP_NO_HDR_VER;
    }

    Step step(Flow& flow) {
        state_.next_in = reinterpret_cast<uint8_t*>(const_cast<char*>(flow.in.data()));
        state_.avail_in = static_cast<uint32_t>(flow.in.size());
        state_.next_out = reinterpret_cast<uint8_t*>(flow.out);
        state_.avail_out = static_cast<uint32_t>(flow.room);
        if (isal_inflate(&state_) != ISAL_DECOMP_OK) return Step::corrupt;
        flow.advance_to(state_.avail_in, state_.avail_out);
        return state_.block_state == ISAL_BLOCK_FINISH ? Step::stream_ended : Step::more;
    }

    bool expects_bgzf_end = false;

private:
    inflate_state state_{};
};

class Zstd {
public:
    static constexpr std::string_view name = "zstd";

    void start(ByteReader& /*input*/) {
        if (!state_) throw std::bad_alloc();
        ZSTD_DCtx_setParameter(state_.get(), ZSTD_d_windowLogMax, 31);  // Genomes are often packed with --long=31.
    }

    Step step(Flow& flow) {
        ZSTD_inBuffer in{flow.in.data(), flow.in.size(), 0};
        ZSTD_outBuffer out{flow.out, flow.room, 0};
        const size_t status = ZSTD_decompressStream(state_.get(), &out, &in);
        if (ZSTD_isError(status) != 0) return Step::corrupt;
        flow.advance_to(in.size - in.pos, out.size - out.pos);
        return status == 0 ? Step::stream_ended : Step::more;
    }

private:
    std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> state_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

class Xz {
public:
    static constexpr std::string_view name = "xz";

    ~Xz() { lzma_end(&state_); }

    void start(ByteReader& /*input*/) {
        if (lzma_stream_decoder(&state_, UINT64_MAX, 0) != LZMA_OK) throw std::bad_alloc();
    }

    Step step(Flow& flow) {
        state_.next_in = reinterpret_cast<const uint8_t*>(flow.in.data());
        state_.avail_in = flow.in.size();
        state_.next_out = reinterpret_cast<uint8_t*>(flow.out);
        state_.avail_out = flow.room;
        const lzma_ret status = lzma_code(&state_, LZMA_RUN);
        flow.advance_to(state_.avail_in, state_.avail_out);
        if (status == LZMA_STREAM_END) return Step::stream_ended;
        return status == LZMA_OK || status == LZMA_BUF_ERROR ? Step::more : Step::corrupt;
    }

private:
    lzma_stream state_{};
};

class Bzip2 {
public:
    static constexpr std::string_view name = "bzip2";

    ~Bzip2() { BZ2_bzDecompressEnd(&state_); }

    void start(ByteReader& /*input*/) {
        BZ2_bzDecompressEnd(&state_);
        if (BZ2_bzDecompressInit(&state_, 0, 0) != BZ_OK) throw std::bad_alloc();
    }

    Step step(Flow& flow) {
        state_.next_in = const_cast<char*>(flow.in.data());
        state_.avail_in = static_cast<unsigned>(flow.in.size());
        state_.next_out = flow.out;
        state_.avail_out = static_cast<unsigned>(flow.room);
        const int status = BZ2_bzDecompress(&state_);
        flow.advance_to(state_.avail_in, state_.avail_out);
        if (status == BZ_STREAM_END) return Step::stream_ended;
        return status == BZ_OK ? Step::more : Step::corrupt;
    }

private:
    bz_stream state_{};
};

template <class Codec>
class Decompressor final : public ByteSource {
public:
    explicit Decompressor(ByteReader input) : input_(std::move(input)) {}

    bool claim(RawBlock& block, size_t size) override {
        Flow flow{{}, block.resize(size), size};
        while (flow.room > 0 && (in_stream_ || start_stream())) {
            flow.in = input_.peek(1);
            const size_t offered = flow.in.size();
            const size_t room = flow.room;
            const Step step = codec_.step(flow);
            input_.consume(offered - flow.in.size());
            if (step == Step::corrupt) fail("corrupt");
            in_stream_ = step == Step::more;
            if (in_stream_ && offered == 0 && flow.room == room) fail("cut short");
        }
        block.size = size - flow.room;
        return block.size > 0;
    }

private:
    [[noreturn]] static void fail(std::string_view state) {
        throw InputFault(fmt::format("the {} data is {}; fetch or copy the file again", Codec::name, state));
    }

    bool start_stream() {
        while (input_.peek(1).starts_with('\0')) input_.consume(1);  // Tape archives and xz pad with zeros.
        if (input_.at_end()) {
            if constexpr (std::is_same_v<Codec, Gzip>) {
                if (codec_.expects_bgzf_end) throw_missing_bgzf_end();
            }
            return false;
        }
        codec_.start(input_);
        return true;
    }

    ByteReader input_;
    Codec codec_;
    bool in_stream_ = false;
};

}  // namespace

std::unique_ptr<ByteSource> decompress_gzip(ByteReader input) {
    return std::make_unique<Decompressor<Gzip>>(std::move(input));
}

std::unique_ptr<ByteSource> decompress_zstd(ByteReader input) {
    return std::make_unique<Decompressor<Zstd>>(std::move(input));
}

std::unique_ptr<ByteSource> decompress_xz(ByteReader input) {
    return std::make_unique<Decompressor<Xz>>(std::move(input));
}

std::unique_ptr<ByteSource> decompress_bzip2(ByteReader input) {
    return std::make_unique<Decompressor<Bzip2>>(std::move(input));
}

}  // namespace nucsift
