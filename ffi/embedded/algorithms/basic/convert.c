/* Every conversion is one affine map of a pixel's channels: into RGB, scale and offset, and out of RGB. */
#include "convert.h"

#include <math.h>

#include "flip.h"

typedef struct {
    double at[3][4];
} affine;

/* The shares of red and blue in luma. */
typedef struct {
    double red, blue;
} luma_weights;

/* Returns the map that applies `first`, then `second`. */
static affine compose(affine first, affine second) {
    affine result;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 4; j++) {
            result.at[i][j] = j == 3 ? second.at[i][3] : 0;
            for (int k = 0; k < 3; k++) result.at[i][j] += second.at[i][k] * first.at[k][j];
        }
    }
    return result;
}

static emb_model model_of(const emb_frame *frame) {
    if (vpiImageFormatGetColorModel(frame->format) == VPI_COLOR_MODEL_RGB) return EMB_RGB;
    return frame->plane_count == 2 ? EMB_YCBCR : EMB_GREY;
}

static bool has_luma(VPIImageFormat format) {
    return vpiImageFormatGetColorModel(format) == VPI_COLOR_MODEL_YCbCr;
}

static luma_weights weights_of(VPIImageFormat format) {
    switch (has_luma(format) ? vpiColorSpecGetYCbCrEncoding(vpiImageFormatGetColorSpec(format)) : VPI_YCbCr_ENC_BT601) {
    case VPI_YCbCr_ENC_BT709: return (luma_weights){0.2126, 0.0722};
    case VPI_YCbCr_ENC_BT2020:
    case VPI_YCbCr_ENC_BT2020c: return (luma_weights){0.2627, 0.0593};
    case VPI_YCbCr_ENC_SMPTE240M: return (luma_weights){0.212, 0.087};
    default: return (luma_weights){0.299, 0.114};
    }
}

/* Maps between memory order and RGB. It is its own inverse. */
static affine rgb_order(VPIImageFormat format) {
    bool reversed = emb_bits(format, 0, 3) == VPI_CHANNEL_Z;
    return (affine){{{!reversed, 0, reversed, 0}, {0, 1, 0, 0}, {reversed, 0, !reversed, 0}}};
}

static affine into_rgb(emb_model model, VPIImageFormat format) {
    if (model == EMB_GREY) return (affine){{{1, 0, 0, 0}, {1, 0, 0, 0}, {1, 0, 0, 0}}};
    if (model == EMB_RGB) return rgb_order(format);
    luma_weights w = weights_of(format);
    double green = 1 - w.red - w.blue, cr = 2 * (1 - w.red), cb = 2 * (1 - w.blue);
    affine centre = {{{1, 0, 0, 0}, {0, 1, 0, -128}, {0, 0, 1, -128}}};
    return compose(centre, (affine){{{1, 0, cr, 0}, {1, -cb * w.blue / green, -cr * w.red / green, 0}, {1, cb, 0, 0}}});
}

/* Grey is the first row of YCbCr. */
static affine out_of_rgb(emb_model model, VPIImageFormat format, luma_weights w) {
    if (model == EMB_RGB) return rgb_order(format);
    double green = 1 - w.red - w.blue, cr = 2 * (1 - w.red), cb = 2 * (1 - w.blue);
    return (affine){
        {{w.red, green, w.blue, 0}, {-w.red / cb, -green / cb, 0.5, 128}, {0.5, -green / cr, -w.blue / cr, 128}}};
}

static void make_matrix(emb_convert_job *convert, double scale, double offset) {
    VPIImageFormat from = convert->job.in.format, to = convert->job.out.format;
    /* A plain grey image of a YCbCr one is its luma, whatever weights made that. */
    affine decode = into_rgb(convert->from, from),
           encode = out_of_rgb(convert->to, to, weights_of(has_luma(to) ? to : from));
    /* The offset is the same in R, G and B, so it moves luma and leaves chroma; likewise chroma scales about 128. */
    affine map = compose(decode, encode);
    for (int i = 0; i < 3; i++) {
        bool chroma = convert->to == EMB_YCBCR && i > 0;
        if (chroma) map.at[i][3] -= 128;
        for (int j = 0; j < 4; j++) {
            double value = fabs(map.at[i][j]) < 1e-9 ? 0 : map.at[i][j] * scale;
            convert->matrix[i][j] = (float)(j < 3 ? value : value + (chroma ? 128 : offset));
        }
    }
}

static bool convertible(VPIImageFormat from, VPIImageFormat to) {
    static const VPIImageFormat plain[] = {EMB_PLAIN_INTEGER_FORMATS, VPI_IMAGE_FORMAT_F32, VPI_IMAGE_FORMAT_INVALID};
    static const VPIImageFormat limited[] = {VPI_IMAGE_FORMAT_Y8, VPI_IMAGE_FORMAT_Y16, VPI_IMAGE_FORMAT_INVALID};
    static const VPIImageFormat mutual[] = {
        EMB_PLAIN_INTEGER_FORMATS, VPI_IMAGE_FORMAT_F32,     VPI_IMAGE_FORMAT_Y8_ER, VPI_IMAGE_FORMAT_Y16_ER,
        VPI_IMAGE_FORMAT_NV12_ER,  VPI_IMAGE_FORMAT_NV24_ER, EMB_PACKED_RGB_FORMATS, VPI_IMAGE_FORMAT_INVALID};
    if (vpiImageFormatGetPlaneCount(from) == 2 && vpiImageFormatGetPlaneCount(to) == 2 &&
        vpiImageFormatGetChromaSubsampling(from) != vpiImageFormatGetChromaSubsampling(to)) {
        return false;
    }
    return (emb_format_in(from, mutual) && emb_format_in(to, mutual)) ||
           (emb_format_in(from, limited) && emb_format_in(to, plain)) ||
           (emb_format_in(from, plain) && emb_format_in(to, limited)) || (from == VPI_IMAGE_FORMAT_2F32 && to == from);
}

static VPIStatus check_params(const emb_job *job, const VPIConvertImageFormatParams *params) {
    if (params->policy != VPI_CONVERSION_CLAMP && params->policy != VPI_CONVERSION_CAST) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%d is not a conversion policy", (int)params->policy);
    }
    if (!isfinite(params->scale) || !isfinite(params->offset)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Scale and offset must be finite as 32-bit floats");
    }
    if (params->chromaUpFilter != VPI_INTERP_NEAREST || params->chromaDownFilter != VPI_INTERP_NEAREST) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The only chroma filter is NEAREST");
    }
    return emb_job_check_flags(job, params->flags, VPI_PRECISE);
}

static VPIStatus run_copy(emb_job *job) {
    return emb_job_copy(job, 0);
}

static const VPIConvertImageFormatParams defaults = {
    .policy = VPI_CONVERSION_CLAMP,
    .scale = 1,
    .chromaUpFilter = VPI_INTERP_NEAREST,
    .chromaDownFilter = VPI_INTERP_NEAREST,
};

VPIStatus vpiInitConvertImageFormatParams(VPIConvertImageFormatParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    *params = defaults;
    return VPI_SUCCESS;
}

/* Converts the input to the output's format. Values keep their magnitude unless `params`, which may be NULL, scales
 * them: U8 255 becomes U16 255. Alpha is copied as it is, or made opaque. */
VPIStatus vpiSubmitConvertImageFormat(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output,
                                      const VPIConvertImageFormatParams *params) {
    EMB_ENTER();
    if (!params) params = &defaults;
    emb_convert_job convert = {{.name = "ConvertImageFormat", .run = run_copy},
                               .wrap = params->policy == VPI_CONVERSION_CAST};
    emb_job *job = &convert.job;
    EMB_TRY(emb_job_prepare_image(job, stream, backend, input, output));
    EMB_TRY(emb_job_check_same_size(job));
    EMB_TRY(check_params(job, params));
    VPIImageFormat from = job->in.format, to = job->out.format;
    bool unscaled = params->scale == 1 && params->offset == 0;
    if (unscaled && from == to && from == emb_format_pitch_linear(from)) return emb_job_submit(job, sizeof *job);
    if (!convertible(from, to)) {
        return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "There is no conversion from %s to %s%s",
                        emb_format_name(from).text, emb_format_name(to).text,
                        from == to && !unscaled ? " with a scale or offset" : "");
    }
    convert.from = model_of(&job->in);
    convert.to = model_of(&job->out);
    make_matrix(&convert, params->scale, params->offset);
    bool nv12 = vpiImageFormatGetChromaSubsampling(from) == VPI_CSS_420;
    bool camera_frame = nv12 && convert.to == EMB_RGB && unscaled && !convert.wrap;
    job->run = camera_frame ? emb_convert_nv12_to_rgb : emb_convert_any;
    return emb_job_submit(job, sizeof convert);
}
