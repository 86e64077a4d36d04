/* The 19 colour bits of a format. From the lowest:
 *
 *   YCbCr      0, subsampling (3), colour spec (15)
 *   RGB        1, model less 2 (3), colour spec (15)
 *   RAW        1111, 0, pattern (6)
 *   XYZ        1111, 1, model less 10 (6)
 *   undefined  all ones */
#include "color.h"

enum { SUBTYPE = 17, SPEC = 20, SPEC_BITS = 15 };

static const emb_cell cells[] = {
    [VPI_CSS_444] = {1, 1}, [VPI_CSS_422] = {2, 1},  [VPI_CSS_422R] = {1, 2},
    [VPI_CSS_411] = {4, 1}, [VPI_CSS_411R] = {1, 4}, [VPI_CSS_420] = {2, 2},
};

static bool is_subsampling(VPIChromaSubsampling subsampling) {
    return (unsigned)subsampling < EMB_COUNT(cells);
}

static bool has_spec(VPIImageFormat format) {
    return format != VPI_IMAGE_FORMAT_INVALID && emb_bits(format, EMB_COLOR_BIT, 4) != 0xf;
}

VPIColorModel vpiImageFormatGetColorModel(VPIImageFormat format) {
    if (format == VPI_IMAGE_FORMAT_INVALID || emb_bits(~format, EMB_COLOR_BIT, 19) == 0)
        return VPI_COLOR_MODEL_UNDEFINED;
    if (!emb_bits(format, EMB_COLOR_BIT, 1)) return VPI_COLOR_MODEL_YCbCr;
    if (has_spec(format)) return (VPIColorModel)(VPI_COLOR_MODEL_RGB + emb_bits(format, SUBTYPE, 3));
    if (!emb_bits(format, SPEC, 1)) return VPI_COLOR_MODEL_RAW;
    return (VPIColorModel)(VPI_COLOR_MODEL_XYZ + emb_bits(format, SPEC + 1, 6));
}

/* Only YCbCr and RGB formats have a colour spec; the others give VPI_COLOR_SPEC_UNDEFINED. */
VPIColorSpec vpiImageFormatGetColorSpec(VPIImageFormat format) {
    return has_spec(format) ? (VPIColorSpec)emb_bits(format, SPEC, SPEC_BITS) : VPI_COLOR_SPEC_UNDEFINED;
}

/* Returns the format with another colour spec, or VPI_IMAGE_FORMAT_INVALID if it cannot have that one. */
VPIImageFormat vpiImageFormatSetColorSpec(VPIImageFormat format, VPIColorSpec spec) {
    if (spec == vpiImageFormatGetColorSpec(format)) return format;
    if (!has_spec(format) || (unsigned)spec >> SPEC_BITS) return VPI_IMAGE_FORMAT_INVALID;
    return emb_with_bits(format, SPEC, SPEC_BITS, (unsigned)spec);
}

VPIChromaSubsampling vpiImageFormatGetChromaSubsampling(VPIImageFormat format) {
    if (vpiImageFormatGetColorModel(format) != VPI_COLOR_MODEL_YCbCr) return VPI_CSS_NONE;
    VPIChromaSubsampling subsampling = (VPIChromaSubsampling)emb_bits(format, SUBTYPE, 3);
    return is_subsampling(subsampling) ? subsampling : VPI_CSS_INVALID;
}

emb_cell emb_format_cell(VPIImageFormat format) {
    VPIChromaSubsampling subsampling = vpiImageFormatGetChromaSubsampling(format);
    return cells[is_subsampling(subsampling) ? subsampling : VPI_CSS_NONE];
}

/* Chroma samples for each four pixels of a row. */
int vpiChromaSubsamplingGetSamplesHoriz(VPIChromaSubsampling subsampling) {
    return is_subsampling(subsampling) ? 4 / cells[subsampling].width : 0;
}

/* Chroma samples for each four pixels of a column. */
int vpiChromaSubsamplingGetSamplesVert(VPIChromaSubsampling subsampling) {
    return is_subsampling(subsampling) ? 4 / cells[subsampling].height : 0;
}

VPIYCbCrEncoding vpiColorSpecGetYCbCrEncoding(VPIColorSpec spec) {
    return spec == VPI_COLOR_SPEC_INVALID ? VPI_YCbCr_ENC_UNDEFINED : (VPIYCbCrEncoding)emb_bits((uint64_t)spec, 7, 3);
}

VPIColorRange vpiColorSpecGetRange(VPIColorSpec spec) {
    return (VPIColorRange)emb_bits((uint64_t)spec, 14, 1);
}
