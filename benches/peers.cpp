// The peers' side of `compare`. Prints "NAME BITS_A_SECOND" for each name given, after checking
// that the peer's output is right.
//
// Buffers, tables and objects are made before the clock starts, and each peer gets its input in
// the form that it likes best.

#include <algorithm>
#include <array>
#include <chrono>
#include <complex>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <map>
#include <random>
#include <string>
#include <vector>

#include <itpp/itcomm.h>
#include <liquid/liquid.h>
#include <volk/volk.h>

namespace {

// benches/library.rs has the same four.
constexpr int SYMBOLS = 4800;
constexpr int BLOCKS = 64;
constexpr double ES_N0_DB = 5.0;
constexpr double STRONG_ES_N0_DB = 20.0;

std::mt19937 generator(0);

void require(bool holds, const char* complaint) {
    if (!holds) {
        std::fprintf(stderr, "peers: %s\n", complaint);
        std::exit(1);
    }
}

// Bits a second in the fastest of 200 samples of about 5 ms, which is how Criterion is read.
double rate(int bits, const std::function<void()>& work) {
    using Clock = std::chrono::steady_clock;
    auto seconds_each = [&](long calls) {
        auto start = Clock::now();
        for (long call = 0; call < calls; call++) work();
        return std::chrono::duration<double>(Clock::now() - start).count() / calls;
    };
    double best = std::min(seconds_each(20), seconds_each(20));
    long calls = std::max(1L, std::lround(0.005 / best));
    for (int sample = 0; sample < 200; sample++) best = std::min(best, seconds_each(calls));
    return bits / best;
}

// +1 for a zero and -1 for a one, with the noise of one axis of QPSK.
double received(bool bit, double es_n0_db) {
    static std::normal_distribution<double> noise;
    return (bit ? -1 : 1) + std::pow(10, -es_n0_db / 20) * noise(generator);
}

double liquid_map() {
    std::vector<uint8_t> bytes(SYMBOLS * 6 / 8);
    for (auto& byte : bytes) byte = generator();
    std::vector<std::complex<float>> symbols(SYMBOLS);
    modemcf modem = modemcf_create(LIQUID_MODEM_QAM64);

    // Shifts, because liquid_repack_bytes moves one bit at a time.
    auto for_each_label = [&](auto visit) {
        for (int group = 0; group < SYMBOLS / 4; group++) {
            unsigned word = bytes[3 * group] << 16 | bytes[3 * group + 1] << 8 | bytes[3 * group + 2];
            for (int i = 0; i < 4; i++) visit(word >> (18 - 6 * i) & 63, symbols[4 * group + i]);
        }
    };
    double result = rate(6 * SYMBOLS, [&] {
        for_each_label([&](unsigned label, auto& symbol) { modemcf_modulate(modem, label, &symbol); });
    });
    for_each_label([&](unsigned label, auto& symbol) {
        unsigned found;
        modemcf_demodulate(modem, symbol, &found);
        require(found == label, "liquid-dsp mapped a symbol wrongly");
    });
    modemcf_destroy(modem);
    return result;
}

double itpp_demap() {
    constexpr double N0 = 1.0 / 1250;
    itpp::QAM modem(64);
    itpp::bvec bits = itpp::randb(6 * SYMBOLS);
    itpp::cvec symbols = modem.modulate_bits(bits) + std::sqrt(N0) * itpp::randn_c(SYMBOLS);
    itpp::vec soft;
    double result =
        rate(bits.size(), [&] { modem.demodulate_soft_bits(symbols, N0, soft, itpp::APPROX); });
    require((soft < 0.0) == bits, "IT++ demapped a bit wrongly");
    return result;
}

// VOLK has the add-compare-select kernel only. The start, in state 0, and the traceback are ours.
class VolkViterbi {
public:
    static constexpr int BITS = 288, TAIL = 6, STEPS = BITS + TAIL;
    using Payload = std::array<uint8_t, BITS / 8>;
    using Soft = std::array<uint8_t, 2 * STEPS>;

    VolkViterbi() {
        for (int i = 0; i < 64; i++) branches[i] = output(2 * (i % 32), i / 32) ? 255 : 0;
    }

    // 0 is a sure zero and 255 a sure one.
    static Soft transmit(const Payload& payload, double es_n0_db) {
        Soft soft;
        unsigned shift_register = 0;
        for (int step = 0; step < STEPS; step++) {
            shift_register = shift_register << 1 | (step < BITS && payload[step / 8] << step % 8 & 0x80);
            for (int i = 0; i < 2; i++) {
                double level = 127.5 - 48 * received(output(shift_register, i), es_n0_db);
                soft[2 * step + i] = std::clamp(std::lround(level), 0L, 255L);
            }
        }
        return soft;
    }

    void decode(Soft& soft, Payload& payload) {
        std::fill_n(costs, 64, 63);
        costs[0] = 0;
        volk_8u_x4_conv_k7_r2_8u_manual(spare, costs, soft.data(), reinterpret_cast<uint8_t*>(decisions),
                                        BITS, TAIL, branches, SIMD_KERNEL);
        // A step's decision is the input of six steps before.
        unsigned state = 0;
        for (int index = BITS / 8 - 1; index >= 0; index--) {
            unsigned byte = 0;
            for (int place = 0; place < 8; place++) {
                unsigned bit = decisions[8 * index + 7 - place + TAIL] >> state & 1;
                state = state >> 1 | bit << 5;
                byte |= bit << place;
            }
            payload[index] = byte;
        }
    }

private:
#ifdef __aarch64__
    static constexpr const char* SIMD_KERNEL = "neonspiral";
#else
    static constexpr const char* SIMD_KERNEL = "spiral";
#endif

    static bool output(unsigned shift_register, int which) {
        return __builtin_parity(shift_register & (which == 0 ? 0117 : 0155));
    }

    alignas(64) uint8_t costs[64], spare[64], branches[64];
    alignas(64) uint64_t decisions[STEPS] = {};
};

double volk_viterbi(double es_n0_db) {
    std::vector<VolkViterbi::Payload> sent(BLOCKS), found(BLOCKS);
    std::vector<VolkViterbi::Soft> soft;
    for (auto& payload : sent) {
        for (auto& byte : payload) byte = generator();
        soft.push_back(VolkViterbi::transmit(payload, es_n0_db));
    }
    VolkViterbi decoder;
    double result = rate(BLOCKS * VolkViterbi::BITS, [&] {
        for (int block = 0; block < BLOCKS; block++) decoder.decode(soft[block], found[block]);
    });
    require(found == sent, "VOLK decoded a block wrongly");
    return result;
}

// The eight-state binary turbo code of WCDMA: max-log, 8 iterations, no early stop.
double itpp_turbo() {
    constexpr int BITS = 480;
    itpp::ivec generators(2);
    generators(0) = 013;
    generators(1) = 015;
    itpp::Turbo_Codec codec;
    codec.set_parameters(generators, generators, 4, itpp::wcdma_turbo_interleaver_sequence(BITS), 8,
                         "LOGMAX", 0.75, false);
    codec.set_scaling_factor(1.0);

    std::vector<itpp::bvec> sent(BLOCKS), found(BLOCKS);
    std::vector<itpp::vec> soft(BLOCKS);
    for (int block = 0; block < BLOCKS; block++) {
        itpp::bvec coded;
        codec.encode(sent[block] = itpp::randb(BITS), coded);
        soft[block].set_size(coded.size());
        for (int i = 0; i < coded.size(); i++) soft[block](i) = received(coded(i) == 1, ES_N0_DB);
    }
    int block = 0;
    double result = rate(BITS, [&] {
        codec.decode(soft[block], found[block]);
        block = (block + 1) % BLOCKS;
    });
    require(found == sent, "IT++ decoded a block wrongly");
    return result;
}

}  // namespace

int main(int argc, char** argv) {
    const std::map<std::string, double (*)()> peers = {
        {"map", liquid_map},
        {"demap", itpp_demap},
        {"viterbi", [] { return volk_viterbi(ES_N0_DB); }},
        {"viterbi-strong", [] { return volk_viterbi(STRONG_ES_N0_DB); }},
        {"ctc", itpp_turbo},
    };
    for (int i = 1; i < argc; i++) {
        require(peers.count(argv[i]), "the names are map, demap, viterbi, viterbi-strong and ctc");
        std::printf("%s %.0f\n", argv[i], peers.at(argv[i])());
    }
}
