/* Turns the layouts of cameras and video decoders into VPI's. Results are unpadded. */
#include "helper.h"

/* Takes bytes from `first` and `second` by turns, `count` of each for every row. */
HOST_EXPORT(void host_interleave(uint8_t *restrict to, const uint8_t *first, int64_t first_pitch, const uint8_t *second,
                                 int64_t second_pitch, int64_t count, int64_t rows)) {
    for (int64_t y = 0; y < rows; y++, to += 2 * count, first += first_pitch, second += second_pitch) {
        for (int64_t x = 0; x < count; x++) {
            to[2 * x] = first[x];
            to[2 * x + 1] = second[x];
        }
    }
}

/* Exchanges the bytes of each of a row's `count` pairs. */
HOST_EXPORT(void host_swap_pairs(uint8_t *restrict to, const uint8_t *from, int64_t pitch, int64_t count,
                                 int64_t rows)) {
    for (int64_t y = 0; y < rows; y++, to += 2 * count, from += pitch) {
        for (int64_t x = 0; x < count; x++) {
            to[2 * x] = from[2 * x + 1];
            to[2 * x + 1] = from[2 * x];
        }
    }
}

/* Sets every fourth byte to 255, from `first` (0 to 3) on. */
HOST_EXPORT(void host_fill_alpha(uint8_t *bytes, int64_t length, int64_t first)) {
    uint8_t mask[16] = {0};
    for (int64_t i = first; i < 16; i += 4) mask[i] = 255;
    int64_t at = 0;
    for (; at + 16 <= length; at += 16) {
        for (int i = 0; i < 16; i++) bytes[at + i] |= mask[i];
    }
    for (; at < length; at++) bytes[at] |= mask[at % 16];
}
