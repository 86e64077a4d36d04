/* Loops over whole blocks of samples. A constant count vectorises with no loop for a remainder, which also keeps the
 * library quick to compile. The memory that such a loop touches must be padded to whole blocks. */
#ifndef EMB_BLOCKS_H
#define EMB_BLOCKS_H

#include <math.h>
#include <stdint.h>
#include <string.h>

enum { EMB_BLOCK = 64 };

/* The pointer to a block, with its origin hidden. That keeps GCC from fusing or rewriting the loops around the block's
 * own, after which it fails to vectorise them or runs out of registers. */
static inline const void *emb_block_at(const void *pointer) {
    __asm__ volatile("" : "+r"(pointer));
    return pointer;
}

/* a * b + c, in one instruction where there is one. */
static inline float emb_multiply_add(float a, float b, float c) {
#ifdef FP_FAST_FMAF
    return fmaf(a, b, c);
#else
    return a * b + c;
#endif
}

static inline float emb_float_of_bits(uint32_t bits) {
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline uint32_t emb_bits_of_float(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

#endif
