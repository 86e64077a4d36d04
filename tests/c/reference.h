/* Slow and plain definitions that the tests of filters and warps compare with. */
#ifndef REFERENCE_H
#define REFERENCE_H

#include "test.h"

#define EACH_SAMPLE(p, plane)                            \
    for (int y = 0; y < plane_of(p, plane)->height; y++) \
        for (int x = 0; x < plane_of(p, plane)->width; x++)

/* Walks back into the row as a ball bounces, or gives -1 if the border has no pixel there. */
static inline int inside(int index, int size, VPIBorderExtension border) {
    while (index < 0 || index >= size) {
        if (border == VPI_BORDER_ZERO || border == VPI_BORDER_LIMITED) return -1;
        if (border == VPI_BORDER_CLAMP || size == 1) return index < 0 ? 0 : size - 1;
        int repeated = border == VPI_BORDER_REFLECT;
        index = index < 0 ? -index - repeated : 2 * (size - 1) - index + repeated;
    }
    return index;
}

static inline double extended(const picture *p, int plane, int x, int y, int channel, VPIBorderExtension border) {
    x = inside(x, plane_of(p, plane)->width, border);
    y = inside(y, plane_of(p, plane)->height, border);
    return x < 0 || y < 0 ? 0 : sample_at(p, plane, x, y, channel);
}

/* A stream whose loops are cut into bands for this many threads. */
static inline VPIStream stream_with_threads(int threads) {
    VPIContext context;
    OK(vpiContextGetCurrent(&context));
    OK(vpiContextSetParallelFor(context, &(VPIParallelForConfig){.maxThreads = threads}));
    return new_stream();
}

static inline bool same_pixels(const picture *a, const picture *b) {
    size_t row = (size_t)(pixel_at(a, 0, plane_of(a, 0)->width, 0) - pixel_at(a, 0, 0, 0));
    for (int y = 0; y < plane_of(a, 0)->height; y++) {
        if (memcmp(pixel_at(a, 0, 0, y), pixel_at(b, 0, 0, y), row) != 0) return false;
    }
    return true;
}

#endif
