/* Copies channels between images. Channels are numbered through a list of images, in the order of their memory. */
#include <string.h>

#include "../../abi/vpi_mix.h"
#include "../../core/job.h"

enum { MAX_MAPPINGS = 24 };

typedef struct {
    emb_plane plane; /* its `data` is the channel's first sample */
    VPIDataType type;
} channel;

typedef struct {
    channel at[VPI_MIX_CHANNELS_MAX_IMAGES * 4];
    int count;
} channel_list;

typedef struct {
    emb_job job;
    channel from[MAX_MAPPINGS], to[MAX_MAPPINGS];
    int count;
} mix_job;

static int sample_bytes(const channel *c) {
    return c->plane.pixel_bytes / c->plane.channels;
}

/* Whether `count` channels are the bytes of whole pixels in order, and the other side's have a plane each. */
static bool spreads(const channel *packed, const channel *planar, int count) {
    for (int i = 0; i < count; i++) {
        if (packed[i].plane.data != packed->plane.data + i || packed[i].plane.pixel_bytes != count) return false;
        if (planar[i].plane.pixel_bytes != 1 || sample_bytes(&packed[i]) != 1) return false;
        if (packed[i].type != planar[i].type) return false;
    }
    return count == 3 || count == 4;
}

EMB_SPECIALISED void shuffle(uint8_t *restrict packed, uint8_t *restrict a, uint8_t *restrict b, uint8_t *restrict c,
                             uint8_t *restrict d, ptrdiff_t width, int count, bool split) {
    for (ptrdiff_t x = 0; x < width; x++, packed += count) {
        if (split) {
            a[x] = packed[0], b[x] = packed[1], c[x] = packed[2];
            if (count == 4) d[x] = packed[3];
        } else {
            packed[0] = a[x], packed[1] = b[x], packed[2] = c[x];
            if (count == 4) packed[3] = d[x];
        }
    }
}

EMB_SPECIALISED void shuffle_row(const channel *packed, const channel *planar, int32_t y, int count, bool split) {
    uint8_t *pixels = emb_row(&packed->plane, y), *a = emb_row(&planar[0].plane, y), *b = emb_row(&planar[1].plane, y),
            *c = emb_row(&planar[2].plane, y);
    if (count == 3) {
        shuffle(pixels, a, b, c, NULL, packed->plane.width, 3, split);
    } else {
        shuffle(pixels, a, b, c, emb_row(&planar[3].plane, y), packed->plane.width, 4, split);
    }
}

static double read_sample(const channel *c, const unsigned char *at) {
    int bytes = sample_bytes(c);
    union {
        uint64_t bits;
        float single;
        double twice;
    } value = {0};
    memcpy(&value, at, (size_t)bytes);
    if (c->type == VPI_DATA_TYPE_FLOAT) return bytes == 4 ? (double)value.single : value.twice;
    uint64_t sign = c->type == VPI_DATA_TYPE_SIGNED ? UINT64_C(1) << (8 * bytes - 1) : 0;
    return (double)(value.bits ^ sign) - (double)sign;
}

/* VPI does not say how a value changes type. Here it is rounded and clamped. */
static void write_sample(const channel *c, unsigned char *at, double value) {
    int bytes = sample_bytes(c);
    if (c->type == VPI_DATA_TYPE_FLOAT) {
        float single = (float)value;
        memcpy(at, bytes == 4 ? (void *)&single : &value, (size_t)bytes);
        return;
    }
    double span = (double)(UINT64_C(1) << 8 * bytes), low = c->type == VPI_DATA_TYPE_SIGNED ? -span / 2 : 0;
    value = value >= low + span - 1 ? low + span - 1 : value > low ? value : low;
    int64_t whole = (int64_t)(value + (value < 0 ? -0.5 : 0.5));
    memcpy(at, &whole, (size_t)bytes);
}

static void copy_row(const channel *from, const channel *to, int32_t y) {
    const unsigned char *in = emb_row(&from->plane, y);
    unsigned char *out = emb_row(&to->plane, y);
    ptrdiff_t in_step = from->plane.pixel_bytes, out_step = to->plane.pixel_bytes, width = from->plane.width;
    if (from->type == to->type && sample_bytes(from) == 1 && sample_bytes(to) == 1) {
        for (ptrdiff_t x = 0; x < width; x++) out[x * out_step] = in[x * in_step];
    } else {
        for (ptrdiff_t x = 0; x < width; x++) write_sample(to, out + x * out_step, read_sample(from, in + x * in_step));
    }
}

static void mix_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    (void)scratch;
    const mix_job *mix = argument;
    bool split = spreads(mix->from, mix->to, mix->count), merge = spreads(mix->to, mix->from, mix->count);
    for (int32_t y = top; y < bottom; y++) {
        for (int i = 0; i < (split || merge ? 1 : mix->count); i++) {
            if (y >= mix->from[i].plane.height) continue;
            if (split) {
                shuffle_row(mix->from, mix->to, y, mix->count, true);
            } else if (merge) {
                shuffle_row(mix->to, mix->from, y, mix->count, false);
            } else {
                copy_row(&mix->from[i], &mix->to[i], y);
            }
        }
    }
}

static VPIStatus run_mix(emb_job *job) {
    const mix_job *mix = (const mix_job *)job;
    int32_t rows = 0;
    for (int i = 0; i < mix->count; i++) rows = mix->from[i].plane.height > rows ? mix->from[i].plane.height : rows;
    return emb_parallel_for(&job->parallel, (emb_loop){mix_band, job, rows, mix->from->plane.width, 0});
}

static VPIStatus list_channels(emb_job *job, const VPIImage *images, int count, VPILockMode use, channel_list *list) {
    static const VPIImageFormat formats[] = {
        EMB_PLAIN_INTEGER_FORMATS, EMB_LUMA_FORMATS,         EMB_PACKED_RGB_FORMATS,  EMB_PLANAR_RGB_FORMATS,
        VPI_IMAGE_FORMAT_F32,      VPI_IMAGE_FORMAT_F64,     VPI_IMAGE_FORMAT_U32,    VPI_IMAGE_FORMAT_S32,
        VPI_IMAGE_FORMAT_2S16,     VPI_IMAGE_FORMAT_2F32,    VPI_IMAGE_FORMAT_NV12,   VPI_IMAGE_FORMAT_NV12_ER,
        VPI_IMAGE_FORMAT_NV24,     VPI_IMAGE_FORMAT_NV24_ER, VPI_IMAGE_FORMAT_INVALID};
    const char *role = use == VPI_LOCK_READ ? "input" : "output";
    emb_frame *frame = use == VPI_LOCK_READ ? &job->in : &job->out;
    if (!images || count < 1 || count > VPI_MIX_CHANNELS_MAX_IMAGES) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "MixChannels takes from 1 to %d images as %s",
                        VPI_MIX_CHANNELS_MAX_IMAGES, role);
    }
    for (int i = 0; i < count; i++) {
        EMB_TRY(emb_job_image(job, images[i], role, use, frame));
        if (!emb_format_in(frame->format, formats)) {
            return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "MixChannels does not take %s images",
                            emb_format_name(frame->format).text);
        }
        for (const emb_plane *plane = frame->planes; plane < frame->planes + frame->plane_count; plane++) {
            for (int j = 0; j < plane->channels; j++) {
                channel *c = &list->at[list->count++];
                *c = (channel){*plane, vpiImageFormatGetDataType(frame->format)};
                c->plane.data += j * sample_bytes(c);
            }
        }
    }
    return VPI_SUCCESS;
}

/* Copies channel from[i] of the inputs to channel to[i] of the outputs. Other channels keep their content. */
VPIStatus vpiSubmitMixChannels(VPIStream stream, uint64_t backend, VPIImage *inputs, int input_count, VPIImage *outputs,
                               int output_count, const int *from, const int *to, int count) {
    EMB_ENTER();
    EMB_NOT_NULL(from);
    EMB_NOT_NULL(to);
    mix_job mix = {{.name = "MixChannels", .run = run_mix}, .count = count};
    channel_list in = {.count = 0}, out = {.count = 0};
    EMB_TRY(emb_job_begin(&mix.job, stream, backend));
    EMB_TRY(list_channels(&mix.job, inputs, input_count, VPI_LOCK_READ, &in));
    EMB_TRY(list_channels(&mix.job, outputs, output_count, VPI_LOCK_READ_WRITE, &out));
    if (count < 1 || count > MAX_MAPPINGS) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "MixChannels copies from 1 to %d channels, not %d", MAX_MAPPINGS,
                        count);
    }
    for (int i = 0; i < count; i++) {
        if (from[i] < 0 || from[i] >= in.count || to[i] < 0 || to[i] >= out.count) {
            return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Cannot copy channel %d of %d to channel %d of %d", from[i],
                            in.count, to[i], out.count);
        }
        mix.from[i] = in.at[from[i]];
        mix.to[i] = out.at[to[i]];
        if (mix.from[i].plane.width != mix.to[i].plane.width || mix.from[i].plane.height != mix.to[i].plane.height) {
            return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Channels %d and %d differ in size", from[i], to[i]);
        }
    }
    return emb_job_submit(&mix.job, sizeof mix);
}
