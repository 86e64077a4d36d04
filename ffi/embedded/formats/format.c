/* A format's bits, from the lowest: swizzle (12), memory layout (3), unused (1), colour (19, see color.c), the packings
 * of four planes (9, 7, 7, 3), data type (3). */
#include "format.h"

enum { LAYOUT = 12, UNUSED = 15, PACKING0 = 35, PACKING1 = 44, PACKING2 = 51, PACKING3 = 58, TYPE = 61 };

VPISwizzle vpiImageFormatGetSwizzle(VPIImageFormat format) {
    return (VPISwizzle)emb_bits(format, 0, 12);
}

VPIMemLayout vpiImageFormatGetMemLayout(VPIImageFormat format) {
    return (VPIMemLayout)emb_bits(format, LAYOUT, 3);
}

VPIDataType vpiImageFormatGetDataType(VPIImageFormat format) {
    return (VPIDataType)emb_bits(format, TYPE, 3);
}

VPIImageFormat emb_format_pitch_linear(VPIImageFormat format) {
    return emb_with_bits(format, LAYOUT, 3, VPI_MEM_LAYOUT_PITCH_LINEAR);
}

/* A format stores a VPIPacking's three fields in fewer bits than the enumeration does. */
static VPIPacking widen_packing(VPIImageFormat format, int offset, int count_bits, int size_bits) {
    unsigned variant = emb_bits(format, offset, 3);
    unsigned count = emb_bits(format, offset + 3, count_bits);
    unsigned size = emb_bits(format, offset + 3 + count_bits, size_bits);
    return (VPIPacking)(variant | count << 4 | size << 6);
}

/* Returns VPI_PACKING_0 for a plane that the format lacks. */
VPIPacking vpiImageFormatGetPlanePacking(VPIImageFormat format, int plane) {
    unsigned last = emb_bits(format, PACKING3, 3);
    switch (plane) {
    case 0: return widen_packing(format, PACKING0, 2, 4);
    case 1: return widen_packing(format, PACKING1, 1, 3);
    case 2: return widen_packing(format, PACKING2, 1, 3);
    case 3: return last == 7 ? VPI_PACKING_X8 : (VPIPacking)(last << 6);
    default: return VPI_PACKING_0;
    }
}

int vpiImageFormatGetPlaneCount(VPIImageFormat format) {
    int count = 0;
    while (vpiImageFormatGetPlanePacking(format, count) != VPI_PACKING_0) count++;
    return count;
}

int vpiImageFormatGetPlaneBitsPerPixel(VPIImageFormat format, int plane) {
    return vpiPackingGetBitsPerPixel(vpiImageFormatGetPlanePacking(format, plane));
}

static bool is_packed_422(VPIPacking packing) {
    return packing == VPI_PACKING_X8_Y8__X8_Z8 || packing == VPI_PACKING_Y8_X8__Z8_X8;
}

/* Packed 4:2:2 has three channels, though its packing has four components. */
int vpiImageFormatGetPlaneChannelCount(VPIImageFormat format, int plane) {
    VPIPacking packing = vpiImageFormatGetPlanePacking(format, plane);
    return is_packed_422(packing) ? 3 : vpiPackingGetComponentCount(packing);
}

static int channels_before(VPIImageFormat format, int plane) {
    int count = 0;
    for (int i = 0; i < plane; i++) count += vpiImageFormatGetPlaneChannelCount(format, i);
    return count;
}

int vpiImageFormatGetChannelCount(VPIImageFormat format) {
    return channels_before(format, EMB_MAX_PLANES);
}

/* The format's swizzle with only this plane's channels, renumbered from X: NV12's second plane gives 0XY0. */
VPISwizzle vpiImageFormatGetPlaneSwizzle(VPIImageFormat format, int plane) {
    int count = vpiImageFormatGetPlaneChannelCount(format, plane);
    if (count == 0) return VPI_SWIZZLE_0000;
    if (vpiImageFormatGetPlaneCount(format) == 1) return vpiImageFormatGetSwizzle(format);
    int first = channels_before(format, plane);
    VPISwizzle swizzle = VPI_SWIZZLE_0000;
    for (int i = 0; i < 4; i++) {
        int channel = (int)emb_bits(format, 3 * i, 3) - first;
        if (channel >= VPI_CHANNEL_X && channel <= count) swizzle |= channel << 3 * i;
    }
    return swizzle;
}

/* The plane without its colour model. It keeps the format's memory layout. Packed 4:2:2 is two bytes a pixel. */
VPIPixelType vpiImageFormatGetPlanePixelType(VPIImageFormat format, int plane) {
    VPIPacking packing = vpiImageFormatGetPlanePacking(format, plane);
    if (is_packed_422(packing)) packing = VPI_PACKING_X8_Y8;
    int count = vpiPackingGetComponentCount(packing);
    if (count == 0) return VPI_PIXEL_TYPE_INVALID;
    VPIPixelType type = emb_bits(EMB_SWIZZLE(X, Y, Z, W), 0, 3 * count);
    type = emb_with_bits(type, LAYOUT, 3, vpiImageFormatGetMemLayout(format));
    type = emb_with_bits(type, EMB_COLOR_BIT, 19, (1u << 19) - 1);
    type = emb_with_bits(type, PACKING0, 9, emb_bits(packing, 0, 3) | emb_bits(packing, 4, 6) << 3);
    return emb_with_bits(type, TYPE, 3, vpiImageFormatGetDataType(format));
}

static int32_t plane_extent(VPIImageFormat format, int plane, int32_t pixels, int cell) {
    if (pixels <= 0 || vpiImageFormatGetPlanePacking(format, plane) == VPI_PACKING_0) return 0;
    return plane == 0 ? pixels : (pixels - 1) / cell + 1;
}

/* Planes after the first are subsampled, and an odd size rounds up. */
int32_t vpiImageFormatGetPlaneWidth(VPIImageFormat format, int32_t width, int plane) {
    return plane_extent(format, plane, width, emb_format_cell(format).width);
}

int32_t vpiImageFormatGetPlaneHeight(VPIImageFormat format, int32_t height, int plane) {
    return plane_extent(format, plane, height, emb_format_cell(format).height);
}

/* The bytes that the plane's pixels take in one row of an image `width` wide. */
int64_t emb_format_row_bytes(VPIImageFormat format, int32_t width, int plane) {
    int64_t pixels = vpiImageFormatGetPlaneWidth(format, width, plane);
    return (pixels * vpiImageFormatGetPlaneBitsPerPixel(format, plane) + 7) / 8;
}

/* Whether an image can have this format: every field is in range, and the swizzle uses exactly its channels. */
bool emb_format_is_valid(VPIImageFormat format) {
    VPIDataType type = vpiImageFormatGetDataType(format);
    int planes = vpiImageFormatGetPlaneCount(format);
    if (planes == 0 || type == VPI_DATA_TYPE_INVALID || type > VPI_DATA_TYPE_FLOATISP) return false;
    if (vpiImageFormatGetMemLayout(format) == VPI_MEM_LAYOUT_INVALID || emb_bits(format, UNUSED, 1)) return false;
    if (vpiImageFormatGetChromaSubsampling(format) == VPI_CSS_INVALID) return false;
    for (int i = 0; i < EMB_MAX_PLANES; i++) {
        if (i < planes && !vpiImageFormatGetPlaneBitsPerPixel(format, i)) return false;
        if (i >= planes && vpiImageFormatGetPlanePacking(format, i) != VPI_PACKING_0) return false;
    }
    return vpiSwizzleGetChannelCount(vpiImageFormatGetSwizzle(format)) == vpiImageFormatGetChannelCount(format);
}
