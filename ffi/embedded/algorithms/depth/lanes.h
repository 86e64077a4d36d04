/* A vector of bytes, one for each of several disparities, with the operations that C's operators lack. */
#ifndef EMB_LANES_H
#define EMB_LANES_H

#include <stdint.h>
#include <string.h>

#if defined(__AVX2__)
#include <immintrin.h>
#elif defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#ifdef __AVX2__
enum { LANES = 32 };
#else
enum { LANES = 16 };
#endif

typedef uint8_t lanes __attribute__((vector_size(LANES)));

static inline lanes lanes_load(const uint8_t *from) {
    lanes value;
    memcpy(&value, from, sizeof value);
    return value;
}

static inline void lanes_store(uint8_t *to, lanes value) {
    memcpy(to, &value, sizeof value);
}

static inline lanes lanes_of(uint8_t value) {
    return (lanes){0} + value;
}

/* No product may pass 255. Most processors multiply only words. */
static inline lanes lanes_times(lanes a, uint16_t factor) {
    typedef uint16_t words __attribute__((vector_size(LANES)));
    return (lanes)((words)a * factor);
}

static inline lanes lanes_min(lanes a, lanes b) {
#if defined(__AVX2__)
    return (lanes)_mm256_min_epu8((__m256i)a, (__m256i)b);
#elif defined(__SSE2__)
    return (lanes)_mm_min_epu8((__m128i)a, (__m128i)b);
#elif defined(__aarch64__)
    return (lanes)vminq_u8((uint8x16_t)a, (uint8x16_t)b);
#else
    return b ^ ((a ^ b) & (lanes)(a < b));
#endif
}

static inline uint8_t lanes_lowest(lanes a) {
#if defined(__AVX2__)
    __m128i half = _mm_min_epu8(_mm256_castsi256_si128((__m256i)a), _mm256_extracti128_si256((__m256i)a, 1));
    return (uint8_t)_mm_cvtsi128_si32(_mm_minpos_epu16(_mm_min_epu8(half, _mm_srli_epi16(half, 8))));
#elif defined(__SSE2__)
    a = lanes_min(a, (lanes)_mm_srli_si128((__m128i)a, 8));
    a = lanes_min(a, (lanes)_mm_srli_si128((__m128i)a, 4));
    a = lanes_min(a, (lanes)_mm_srli_si128((__m128i)a, 2));
    return lanes_min(a, (lanes)_mm_srli_si128((__m128i)a, 1))[0];
#elif defined(__aarch64__)
    return vminvq_u8((uint8x16_t)a);
#else
    uint8_t lowest = a[0];
    for (int i = 1; i < LANES; i++) lowest = a[i] < lowest ? a[i] : lowest;
    return lowest;
#endif
}

static inline lanes lanes_count_bits(lanes a) {
#if defined(__AVX2__)
    __m256i counts = _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    return (lanes)_mm256_shuffle_epi8(counts, (__m256i)(a & 15)) +
           (lanes)_mm256_shuffle_epi8(counts, (__m256i)(a >> 4));
#elif defined(__aarch64__)
    return (lanes)vcntq_u8((uint8x16_t)a);
#else
    a -= a >> 1 & 0x55;
    a = (a & 0x33) + (a >> 2 & 0x33);
    return (a & 15) + (a >> 4);
#endif
}

#endif
