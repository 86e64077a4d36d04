/* VIC converts, rescales and flips formats that the CPU does not. This is a plain and slow way to do the same: every
 * output sample is interpolated linearly from the input, and passes through RGB if the colour models differ. */
#include <math.h>

#include "algorithms/basic/flip.h"
#include "orin_rules.h"

SHIM_WRAP(emb_job_submit);

/* One channel's samples. Those of a channel that the format lacks are NULL. */
typedef struct {
    unsigned char *data;
    ptrdiff_t step, pitch;
    emb_cell cell;
    bool wide;
} channel;

static bool is_rgb(VPIImageFormat format) {
    return vpiImageFormatGetColorModel(format) == VPI_COLOR_MODEL_RGB;
}

/* Y, Cb and Cr, or R, G, B and A. */
static channel channel_of(const emb_frame *frame, int index) {
    const emb_plane *plane = &frame->planes[index > 0 && frame->plane_count > 1];
    channel found = {plane->data, plane->pixel_bytes, plane->pitch, {1, 1}, false};
    VPIPacking packing = vpiImageFormatGetPlanePacking(frame->format, 0);
    if (is_rgb(frame->format)) {
        found.data += emb_bits(frame->format, 3 * index, 3) - VPI_CHANNEL_X;
    } else if (index >= vpiImageFormatGetChannelCount(frame->format)) {
        found.data = NULL;
    } else if (packing == VPI_PACKING_X8_Y8__X8_Z8 || packing == VPI_PACKING_Y8_X8__Z8_X8) {
        found.data += (index ? 2 * index - 1 : 0) ^ (packing == VPI_PACKING_Y8_X8__Z8_X8);
        if (index) found.step = 4;
    } else {
        found.data += index == 2;
        found.wide = packing == VPI_PACKING_X16;
    }
    if (index) found.cell = emb_format_cell(frame->format);
    return found;
}

static double sample(const emb_frame *frame, const channel *c, double column, double row) {
    ptrdiff_t x = emb_clamp((ptrdiff_t)column, 0, (frame->width - 1) / c->cell.width);
    ptrdiff_t y = emb_clamp((ptrdiff_t)row, 0, (frame->height - 1) / c->cell.height);
    const unsigned char *at = c->data + y * c->pitch + x * c->step;
    return c->wide ? *(const emb_u16 *)at : *at;
}

/* The position is measured in pixels from the image's corner. */
static double interpolate(const emb_frame *frame, const channel *c, double x, double y) {
    double column = x / c->cell.width - 0.5, left = floor(column), across = column - left;
    double row = y / c->cell.height - 0.5, top = floor(row), down = row - top, sum = 0;
    for (int j = 0; j < 2; j++) {
        for (int i = 0; i < 2; i++) {
            sum += sample(frame, c, left + i, top + j) * (i ? across : 1 - across) * (j ? down : 1 - down);
        }
    }
    return sum;
}

typedef struct {
    bool rgb;
    double red, blue, black, luma_span, chroma_span;
} coding;

static coding coding_of(VPIImageFormat format) {
    VPIColorSpec spec = vpiImageFormatGetColorSpec(format);
    bool hd = vpiColorSpecGetYCbCrEncoding(spec) == VPI_YCbCr_ENC_BT709;
    bool full = vpiColorSpecGetRange(spec) == VPI_COLOR_RANGE_FULL;
    return (coding){is_rgb(format), hd ? 0.2126 : 0.299,    hd ? 0.0722 : 0.114,
                    full ? 0 : 16,  full ? 1 : 219 / 255.0, full ? 1 : 224 / 255.0};
}

static void recode(double *v, coding from, coding to) {
    if (!from.rgb) {
        double luma = (v[0] - from.black) / from.luma_span;
        v[0] = luma + 2 * (1 - from.red) * (v[2] - 128) / from.chroma_span;
        v[2] = luma + 2 * (1 - from.blue) * (v[1] - 128) / from.chroma_span;
        v[1] = (luma - from.red * v[0] - from.blue * v[2]) / (1 - from.red - from.blue);
    }
    if (!to.rgb) {
        double luma = to.red * v[0] + (1 - to.red - to.blue) * v[1] + to.blue * v[2];
        v[1] = 128 + to.chroma_span * (v[2] - luma) / (2 * (1 - to.blue));
        v[2] = 128 + to.chroma_span * (v[0] - luma) / (2 * (1 - to.red));
        v[0] = to.black + to.luma_span * luma;
    }
}

static VPIStatus run_resample(emb_job *job) {
    const emb_frame *in = &job->in, *out = &job->out;
    bool same_format = emb_format_pitch_linear(in->format) == emb_format_pitch_linear(out->format);
    if (same_format && in->width == out->width && in->height == out->height) return emb_job_copy(job, 0);
    coding from = coding_of(in->format), to = coding_of(out->format);
    channel read[4], written[4];
    for (int i = 0; i < 4; i++) read[i] = channel_of(in, i), written[i] = channel_of(out, i);
    for (int y = 0; y < out->height; y++) {
        for (int x = 0; x < out->width; x++) {
            double v[4] = {0, 128, 128, 255};
            for (int i = 0; i < 4 && read[i].data; i++) {
                v[i] =
                    interpolate(in, &read[i], (x + 0.5) * in->width / out->width, (y + 0.5) * in->height / out->height);
            }
            if (!same_format) recode(v, from, to);
            for (const channel *c = written; c < written + 4 && c->data; c++) {
                if (x % c->cell.width || y % c->cell.height) continue;
                unsigned char *at = c->data + y / c->cell.height * c->pitch + x / c->cell.width * c->step;
                uint16_t value = (uint16_t)emb_clamp(lround(v[c - written]), 0, c->wide ? UINT16_MAX : UINT8_MAX);
                memcpy(at, &value, 1u + c->wide);
            }
        }
    }
    return VPI_SUCCESS;
}

static bool is_odd(const emb_frame *frame) {
    return emb_format_cell(frame->format).width > 1 && (frame->width | frame->height) % 2;
}

/* Formats of eight bits go together. Deeper ones change only their layout. */
static VPIStatus prepare_vic(emb_job *job, VPIStream stream, VPIImage input, VPIImage output) {
    EMB_TRY(emb_job_prepare_image(job, stream, VPI_BACKEND_VIC, input, output));
    EMB_TRY(orin_check_image(job, job->in.format, job->in.width, job->in.height));
    EMB_TRY(orin_check_image(job, job->out.format, job->out.width, job->out.height));
    VPIImageFormat from = emb_format_pitch_linear(job->in.format), to = emb_format_pitch_linear(job->out.format);
    if (from != to && (job->in.type != EMB_U8 || job->out.type != EMB_U8)) return emb_job_check_same_format(job);
    if (is_odd(&job->out)) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "VIC needs a subsampled output to be even");
    return VPI_SUCCESS;
}

static VPIStatus shim_vpiSubmitConvertImageFormat(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output,
                                                  const VPIConvertImageFormatParams *params) {
    if (backend != VPI_BACKEND_VIC) return vpiSubmitConvertImageFormat(stream, backend, input, output, params);
    EMB_ENTER();
    emb_job job = {.name = "ConvertImageFormat", .run = run_resample};
    EMB_TRY(prepare_vic(&job, stream, input, output));
    EMB_TRY(emb_job_check_same_size(&job));
    if (params && (params->policy != VPI_CONVERSION_CLAMP || params->scale != 1 || params->offset != 0)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "VIC converts only with CLAMP, a scale of 1 and no offset");
    }
    bool to_444 = job.out.plane_count == 2 && emb_format_cell(job.out.format).width == 1;
    if (vpiImageFormatGetChromaSubsampling(job.in.format) == VPI_CSS_422 && job.in.width % 2 && !to_444) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "VIC needs a 4:2:2 input to have an even width");
    }
    return __wrap_emb_job_submit(&job, sizeof job);
}

static bool within_factor(int32_t a, int32_t b) {
    return a <= 16 * b && b <= 16 * a;
}

static VPIStatus shim_vpiSubmitRescale(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output,
                                       VPIInterpolationType interpolation, VPIBorderExtension border, uint64_t flags) {
    if (backend != VPI_BACKEND_VIC)
        return vpiSubmitRescale(stream, backend, input, output, interpolation, border, flags);
    EMB_ENTER();
    emb_job job = {.name = "Rescale", .run = run_resample};
    EMB_TRY(prepare_vic(&job, stream, input, output));
    if (interpolation != VPI_INTERP_LINEAR) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "VIC interpolates only LINEAR");
    if (is_odd(&job.in)) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "VIC needs a subsampled input to be even");
    if (!within_factor(job.in.width, job.out.width) || !within_factor(job.in.height, job.out.height)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "VIC scales by a factor of at most 16");
    }
    return __wrap_emb_job_submit(&job, sizeof job);
}

typedef struct {
    emb_job job;
    VPIFlipMode mode;
} vic_flip;

static VPIStatus run_vic_flip(emb_job *job) {
    return emb_job_copy(job, ((const vic_flip *)job)->mode);
}

static VPIStatus shim_vpiSubmitImageFlip(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output,
                                         VPIFlipMode mode) {
    if (backend != VPI_BACKEND_VIC) return vpiSubmitImageFlip(stream, backend, input, output, mode);
    EMB_ENTER();
    vic_flip flip = {{.name = "ImageFlip", .run = run_vic_flip}, mode};
    EMB_TRY(prepare_vic(&flip.job, stream, input, output));
    EMB_TRY(emb_job_check_same_format(&flip.job));
    EMB_TRY(emb_job_check_same_size(&flip.job));
    return __wrap_emb_job_submit(&flip.job, sizeof flip);
}
