/* Resizes interleaved pixels so that each is the mean of the area that it covers. */
#include <math.h>

#include "repack.h"

static void add_row(double *restrict sums, const uint8_t *pixels, sample_type type, int64_t y, int64_t count,
                    double weight) {
    switch (type) {
#define ADD(name, sample, low, high)                                                                              \
    case name:                                                                                                    \
        pixels += y * count * (int64_t)sizeof(sample);                                                            \
        for (size_t i = 0; i < (size_t)count; i++) sums[i] += weight * READ(sample, pixels + i * sizeof(sample)); \
        break;
        EACH_INTEGER(ADD)
        EACH_FLOAT(ADD)
    }
}

static void store_row(uint8_t *restrict pixels, const double *sums, sample_type type, int64_t y, int64_t count,
                      double area) {
    switch (type) {
#define MEAN(name, sample, mean)                                                           \
    case name:                                                                             \
        for (int64_t i = 0; i < count; i++) {                                              \
            sample value = (sample)(mean);                                                 \
            memcpy(pixels + (size_t)(y * count + i) * sizeof value, &value, sizeof value); \
        }                                                                                  \
        break;
#define MEAN_INTEGER(name, sample, low, high) MEAN(name, sample, rint(sums[i] / area))
#define MEAN_FLOAT(name, sample, low, high) MEAN(name, sample, sums[i] / area)
        EACH_INTEGER(MEAN_INTEGER)
        EACH_FLOAT(MEAN_FLOAT)
    }
}

/* Along an axis, a source pixel is `to` units long and a result `from`, so that every overlap is a whole number. Gives
 * the overlap that starts at `*at` and ends at `end` or with source pixel `*index`, and moves both on. */
static inline double overlap(int64_t *at, int64_t *index, int64_t end, int64_t to) {
    int64_t start = *at, edge = (*index + 1) * to;
    *at = edge < end ? edge : end;
    *index += edge <= end;
    return (double)(*at - start);
}

SPECIALISED void narrow(double *restrict out, const double *sums, int channels, int64_t from, int64_t to) {
    for (int64_t x = 0, at = 0, column = 0; x < to; x++) {
        double pixel[4] = {0};
        while (at < (x + 1) * from) {
            const double *source = sums + column * channels;
            double weight = overlap(&at, &column, (x + 1) * from, to);
            for (int c = 0; c < channels; c++) pixel[c] += weight * source[c];
        }
        for (int c = 0; c < channels; c++) out[x * channels + c] = pixel[c];
    }
}

/* Writes rows `first` up to `end` of `to`. Pixels have 1, 3 or 4 channels. `work` holds a row of each as doubles. */
HOST_EXPORT(void host_shrink(const uint8_t *from, int64_t from_width, int64_t from_height, uint8_t *to,
                             int64_t to_width, int64_t to_height, sample_type type, int channels, int64_t first,
                             int64_t end, double *work)) {
    int64_t count = from_width * channels, at = first * from_height, row = at / to_height;
    double *narrowed = work + count;
    for (int64_t y = first; y < end; y++) {
        memset(work, 0, (size_t)count * sizeof *work);
        while (at < (y + 1) * from_height) {
            int64_t source = row;
            add_row(work, from, type, source, count, overlap(&at, &row, (y + 1) * from_height, to_height));
        }
        switch (channels) {
        case 1: narrow(narrowed, work, 1, from_width, to_width); break;
        case 3: narrow(narrowed, work, 3, from_width, to_width); break;
        default: narrow(narrowed, work, 4, from_width, to_width);
        }
        store_row(to, narrowed, type, y, to_width * channels, (double)from_width * (double)from_height);
    }
}
