/* Swizzles and packings. */
#include <stdbool.h>
#include <string.h>

#include "../runtime/status.h"
#include "bits.h"

typedef struct {
    VPIPacking packing;
    VPISwizzle swizzle; /* the order of the fields; a 0 before a component is padding */
    int bits[4];        /* of the components alone */
} packing_info;

/* The plain packings come first, so that they win when vpiMakePacking() is given only bits. */
static const packing_info packings[] = {
    {VPI_PACKING_0, VPI_SWIZZLE_0000, {0}},
    {VPI_PACKING_X1, EMB_SWIZZLE(X, 0, 0, 0), {1}},
    {VPI_PACKING_X2, EMB_SWIZZLE(X, 0, 0, 0), {2}},
    {VPI_PACKING_X4, EMB_SWIZZLE(X, 0, 0, 0), {4}},
    {VPI_PACKING_X8, EMB_SWIZZLE(X, 0, 0, 0), {8}},
    {VPI_PACKING_X4Y4, EMB_SWIZZLE(X, Y, 0, 0), {4, 4}},
    {VPI_PACKING_X3Y3Z2, EMB_SWIZZLE(X, Y, Z, 0), {3, 3, 2}},
    {VPI_PACKING_X16, EMB_SWIZZLE(X, 0, 0, 0), {16}},
    {VPI_PACKING_X8_Y8, EMB_SWIZZLE(X, Y, 0, 0), {8, 8}},
    {VPI_PACKING_X5Y5Z6, EMB_SWIZZLE(X, Y, Z, 0), {5, 5, 6}},
    {VPI_PACKING_X5Y6Z5, EMB_SWIZZLE(X, Y, Z, 0), {5, 6, 5}},
    {VPI_PACKING_X6Y5Z5, EMB_SWIZZLE(X, Y, Z, 0), {6, 5, 5}},
    {VPI_PACKING_X1Y5Z5W5, EMB_SWIZZLE(X, Y, Z, W), {1, 5, 5, 5}},
    {VPI_PACKING_X4Y4Z4W4, EMB_SWIZZLE(X, Y, Z, W), {4, 4, 4, 4}},
    {VPI_PACKING_X5Y1Z5W5, EMB_SWIZZLE(X, Y, Z, W), {5, 1, 5, 5}},
    {VPI_PACKING_X5Y5Z1W5, EMB_SWIZZLE(X, Y, Z, W), {5, 5, 1, 5}},
    {VPI_PACKING_X5Y5Z5W1, EMB_SWIZZLE(X, Y, Z, W), {5, 5, 5, 1}},
    {VPI_PACKING_X24, EMB_SWIZZLE(X, 0, 0, 0), {24}},
    {VPI_PACKING_X8_Y8_Z8, EMB_SWIZZLE(X, Y, Z, 0), {8, 8, 8}},
    {VPI_PACKING_X32, EMB_SWIZZLE(X, 0, 0, 0), {32}},
    {VPI_PACKING_X16_Y16, EMB_SWIZZLE(X, Y, 0, 0), {16, 16}},
    {VPI_PACKING_X10Y11Z11, EMB_SWIZZLE(X, Y, Z, 0), {10, 11, 11}},
    {VPI_PACKING_X11Y11Z10, EMB_SWIZZLE(X, Y, Z, 0), {11, 11, 10}},
    {VPI_PACKING_X8_Y8_Z8_W8, EMB_SWIZZLE(X, Y, Z, W), {8, 8, 8, 8}},
    {VPI_PACKING_X2Y10Z10W10, EMB_SWIZZLE(X, Y, Z, W), {2, 10, 10, 10}},
    {VPI_PACKING_X10Y10Z10W2, EMB_SWIZZLE(X, Y, Z, W), {10, 10, 10, 2}},
    {VPI_PACKING_X48, EMB_SWIZZLE(X, 0, 0, 0), {48}},
    {VPI_PACKING_X16_Y16_Z16, EMB_SWIZZLE(X, Y, Z, 0), {16, 16, 16}},
    {VPI_PACKING_X64, EMB_SWIZZLE(X, 0, 0, 0), {64}},
    {VPI_PACKING_X32_Y32, EMB_SWIZZLE(X, Y, 0, 0), {32, 32}},
    {VPI_PACKING_X16_Y16_Z16_W16, EMB_SWIZZLE(X, Y, Z, W), {16, 16, 16, 16}},
    {VPI_PACKING_X96, EMB_SWIZZLE(X, 0, 0, 0), {96}},
    {VPI_PACKING_X32_Y32_Z32, EMB_SWIZZLE(X, Y, Z, 0), {32, 32, 32}},
    {VPI_PACKING_X128, EMB_SWIZZLE(X, 0, 0, 0), {128}},
    {VPI_PACKING_X64_Y64, EMB_SWIZZLE(X, Y, 0, 0), {64, 64}},
    {VPI_PACKING_X32_Y32_Z32_W32, EMB_SWIZZLE(X, Y, Z, W), {32, 32, 32, 32}},
    {VPI_PACKING_X192, EMB_SWIZZLE(X, 0, 0, 0), {192}},
    {VPI_PACKING_X64_Y64_Z64, EMB_SWIZZLE(X, Y, Z, 0), {64, 64, 64}},
    {VPI_PACKING_X256, EMB_SWIZZLE(X, 0, 0, 0), {256}},
    {VPI_PACKING_X64_Y64_Z64_W64, EMB_SWIZZLE(X, Y, Z, W), {64, 64, 64, 64}},
    {VPI_PACKING_b6X10, EMB_SWIZZLE(0, X, 0, 0), {10}},
    {VPI_PACKING_X10b6, EMB_SWIZZLE(X, 0, 0, 0), {10}},
    {VPI_PACKING_b4X12, EMB_SWIZZLE(0, X, 0, 0), {12}},
    {VPI_PACKING_X12b4, EMB_SWIZZLE(X, 0, 0, 0), {12}},
    {VPI_PACKING_b2X14, EMB_SWIZZLE(0, X, 0, 0), {14}},
    {VPI_PACKING_b4X4Y4Z4, EMB_SWIZZLE(0, X, Y, Z), {4, 4, 4}},
    {VPI_PACKING_b1X5Y5Z5, EMB_SWIZZLE(0, X, Y, Z), {5, 5, 5}},
    {VPI_PACKING_X5Y5b1Z5, EMB_SWIZZLE(X, Y, 0, Z), {5, 5, 5}},
    {VPI_PACKING_X8_Y8__X8_Z8, EMB_SWIZZLE(X, Y, X, Z), {8, 8, 8, 8}},
    {VPI_PACKING_Y8_X8__Z8_X8, EMB_SWIZZLE(Y, X, Z, X), {8, 8, 8, 8}},
    {VPI_PACKING_b12X20, EMB_SWIZZLE(0, X, 0, 0), {20}},
    {VPI_PACKING_X10b6_Y10b6, EMB_SWIZZLE(X, 0, Y, 0), {10, 10}},
    {VPI_PACKING_X12b4_Y12b4, EMB_SWIZZLE(X, 0, Y, 0), {12, 12}},
};

static const packing_info *find(VPIPacking packing) {
    static const packing_info invalid = {VPI_PACKING_INVALID, VPI_SWIZZLE_INVALID, {0}};
    for (int i = 0; i < EMB_COUNT(packings); i++) {
        if (packings[i].packing == packing) return &packings[i];
    }
    return &invalid;
}

/* Returns VPI_SWIZZLE_INVALID if any argument is not a channel. */
VPISwizzle vpiMakeSwizzle(VPIChannel x, VPIChannel y, VPIChannel z, VPIChannel w) {
    if (x > VPI_CHANNEL_1 || y > VPI_CHANNEL_1 || z > VPI_CHANNEL_1 || w > VPI_CHANNEL_1) return VPI_SWIZZLE_INVALID;
    return (VPISwizzle)(x | y << 3 | z << 6 | w << 9);
}

/* Writes four channels. */
void vpiSwizzleGetChannels(VPISwizzle swizzle, VPIChannel *channels) {
    for (int i = 0; channels && i < 4; i++) channels[i] = (VPIChannel)emb_bits((uint64_t)swizzle, 3 * i, 3);
}

/* Counts how many of X, Y, Z and W occur. Repeats and the constants 0 and 1 do not count. */
int vpiSwizzleGetChannelCount(VPISwizzle swizzle) {
    unsigned seen = 0;
    for (int i = 0; i < 4; i++) seen |= 1u << emb_bits((uint64_t)swizzle, 3 * i, 3);
    return __builtin_popcount(emb_bits(seen, VPI_CHANNEL_X, 4));
}

/* Returns the packing with those bits and that swizzle, or VPI_PACKING_INVALID. VPI_SWIZZLE_0000 matches any swizzle.
 * Every packing is in the host's byte order, so big-endian matches only those made of single bytes. */
VPIPacking vpiMakePacking(const VPIPackingParams *params) {
    if (!params) return VPI_PACKING_INVALID;
    bool bytes = true;
    for (int i = 0; i < 4; i++) bytes &= params->bits[i] == 0 || params->bits[i] == 8;
    if (params->endianness != VPI_HOST_ENDIAN && !(params->endianness == VPI_BIG_ENDIAN && bytes)) {
        return VPI_PACKING_INVALID;
    }
    for (int i = 0; i < EMB_COUNT(packings); i++) {
        bool same_order = params->swizzle == VPI_SWIZZLE_0000 || params->swizzle == packings[i].swizzle;
        if (same_order && memcmp(params->bits, packings[i].bits, sizeof params->bits) == 0) return packings[i].packing;
    }
    return VPI_PACKING_INVALID;
}

/* The inverse of vpiMakePacking(). An unknown packing gives no bits and an invalid swizzle and endianness. */
void vpiPackingGetParams(VPIPacking packing, VPIPackingParams *params) {
    if (!params) return;
    const packing_info *info = find(packing);
    params->endianness = info->packing == VPI_PACKING_INVALID ? VPI_INVALID_ENDIAN : VPI_HOST_ENDIAN;
    params->swizzle = info->swizzle;
    memcpy(params->bits, info->bits, sizeof info->bits);
}

/* The packed 4:2:2 packings count 4, for their two pixels. An unknown packing counts 0. */
int vpiPackingGetComponentCount(VPIPacking packing) {
    const int *bits = find(packing)->bits;
    return !!bits[0] + !!bits[1] + !!bits[2] + !!bits[3];
}

/* Writes four numbers, with 0 for each absent component. */
void vpiPackingGetBitsPerComponent(VPIPacking packing, int32_t *bits) {
    if (bits) memcpy(bits, find(packing)->bits, sizeof packings->bits);
}

/* Includes padding. An unknown packing gives 0. */
int vpiPackingGetBitsPerPixel(VPIPacking packing) {
    static const int sizes[] = {8, 16, 24, 32, 48, 64, 96, 128, 192, 256};
    const int *bits = find(packing)->bits;
    if (bits[0] == 0 || packing < VPI_PACKING_X8) return bits[0];
    return sizes[packing >> 6];
}
