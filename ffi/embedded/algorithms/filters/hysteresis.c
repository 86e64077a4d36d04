#include "hysteresis.h"

#include "../../runtime/samples.h"
#include "../shared/blocks.h"

/* An edge keeps the step that led to it, and whether it had other ways to go. So the way back needs no stack. */
enum { STEP = 0x3e, FORK = 0x40 };

/* A step is a bit's number in the word of weak neighbours: 8 * column + row. */
static ptrdiff_t stride(int step, ptrdiff_t pitch) {
    return (step % 8 - 1) * pitch + step / 8 - 1;
}

/* Goes depth first from an edge, and back only as far as there are forks. */
static void follow(uint8_t *mark, const uint8_t *first, const uint8_t *end, ptrdiff_t pitch) {
    for (ptrdiff_t forks = 0;;) {
        uint32_t weak = 0;
        if (mark >= first && mark < end) {
            for (int row = 0; row < 3; row++)
                weak |= (*(const emb_u32 *)(mark + (row - 1) * pitch - 1) & 0x010101 * EMB_WEAK) << row;
        }
        bool is_fork = weak & (weak - 1);
        forks += is_fork - ((*mark & FORK) != 0);
        *mark = (uint8_t)((*mark & ~FORK) | is_fork * FORK);
        if (weak) {
            int step = __builtin_ctz(weak);
            mark += stride(step, pitch);
            *mark = (uint8_t)(EMB_EDGE | step << 1);
        } else if (forks) {
            mark -= stride((*mark & STEP) >> 1, pitch);
        } else {
            return;
        }
    }
}

/* A bit for each edge of a block that has a weak neighbour, which few do. */
static uint64_t starts_in(const uint8_t *marks, ptrdiff_t pitch) {
    const uint8_t *above = marks - pitch, *below = marks + pitch;
    uint64_t starts[EMB_BLOCK / 8], bits = 0;
    for (int i = 0; i < EMB_BLOCK; i++) {
        int around = above[i - 1] | above[i] | above[i + 1] | marks[i - 1] | marks[i + 1] | below[i - 1] | below[i] |
                     below[i + 1];
        ((uint8_t *)starts)[i] = (uint8_t)((marks[i] >= EMB_EDGE) & around);
    }
    /* The product gathers the lowest bits of eight bytes. */
    for (int i = 0; i < EMB_BLOCK / 8; i++) bits |= starts[i] * 0x0102040810204080 >> 56 << 8 * i;
    return bits;
}

/* Starts from the edges in the whole blocks between `first` and `end`, and goes at most one step beyond those two. The
 * rows of marks have a frame of zeros, which is two wide on the right. */
void emb_follow_edges(uint8_t *first, const uint8_t *end, ptrdiff_t pitch) {
    for (uint8_t *marks = first; end - marks >= EMB_BLOCK; marks += EMB_BLOCK) {
        for (uint64_t bits = starts_in(marks, pitch); bits; bits &= bits - 1)
            follow(marks + __builtin_ctzll(bits), first, end, pitch);
    }
}
