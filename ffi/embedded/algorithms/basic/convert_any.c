/* Any conversion, in three steps: split a chunk of pixels into channels, mix those, and merge the results. */
#include <string.h>

#include "convert.h"

enum { ALPHA = 3 };

typedef struct {
    float mixed[EMB_CHUNK];
    uint8_t in[4][EMB_CHUNK], out[3][EMB_CHUNK], opaque[EMB_CHUNK];
} workspace;

/* Where a chunk's channels are: in the workspace or, when that saves a copy, in the image. */
typedef struct {
    const uint8_t *at[4];
} channels;

EMB_SPECIALISED void split(uint8_t (*restrict out)[EMB_CHUNK], const uint8_t *restrict in, ptrdiff_t count, int size) {
    for (ptrdiff_t x = 0; x < count; x++) {
        for (int c = 0; c < size; c++) out[c][x] = in[x * size + c];
    }
}

/* Takes every `step`th sample of each channel. */
EMB_SPECIALISED void merge(uint8_t *restrict out, channels in, ptrdiff_t count, int size, int step) {
    for (ptrdiff_t x = 0; x < count; x++) {
        for (int c = 0; c < size; c++) out[x * size + c] = in.at[c][x * step];
    }
}

/* Splits Cb and Cr, and gives each sample to two pixels. */
static void split_doubled(uint8_t (*restrict out)[EMB_CHUNK], const uint8_t *restrict in, ptrdiff_t pairs) {
    for (ptrdiff_t x = 0; x < pairs; x++) {
        for (int c = 0; c < 2; c++) out[c][2 * x] = out[c][2 * x + 1] = in[2 * x + c];
    }
}

static bool is_subsampled(const emb_frame *frame) {
    return vpiImageFormatGetChromaSubsampling(frame->format) == VPI_CSS_420;
}

static uint8_t *sample_at(const emb_plane *plane, ptrdiff_t x, ptrdiff_t y) {
    return emb_row(plane, y) + x * (plane->pixel_bytes / plane->channels);
}

static channels read_chunk(const emb_convert_job *convert, workspace *work, ptrdiff_t x, ptrdiff_t y, ptrdiff_t count) {
    const emb_frame *in = &convert->job.in;
    if (convert->from == EMB_RGB) {
        bool has_alpha = in->planes->channels == 4;
        if (has_alpha) {
            split(work->in, sample_at(in->planes, 4 * x, y), count, 4);
        } else {
            split(work->in, sample_at(in->planes, 3 * x, y), count, 3);
        }
        return (channels){{work->in[0], work->in[1], work->in[2], has_alpha ? work->in[ALPHA] : work->opaque}};
    }
    if (convert->from == EMB_YCBCR && convert->to != EMB_GREY) {
        if (is_subsampled(in)) {
            split_doubled(work->in + 1, sample_at(&in->planes[1], x, y / 2), (count + 1) / 2);
        } else {
            split(work->in + 1, sample_at(&in->planes[1], 2 * x, y), count, 2);
        }
    }
    return (channels){{sample_at(in->planes, x, y), work->in[1], work->in[2], work->opaque}};
}

/* Computes an output channel into `out` and returns that, unless it equals an input channel, which it returns. */
static const uint8_t *mix(const emb_convert_job *convert, workspace *work, channels in, int channel, uint8_t *out,
                          ptrdiff_t count) {
    const float *row = convert->matrix[channel];
    emb_sample_type from = convert->job.in.type, to = convert->job.out.type;
    emb_term terms[3] = {{in.at[0], 0}};
    int used = 0;
    for (int i = 0; i < 3; i++) {
        if (row[i] != 0) terms[used++] = (emb_term){in.at[i], row[i]};
    }
    if (used == 1 && terms[0].weight == 1 && row[3] == 0 && from == to) return terms[0].samples;
    emb_samples_sum(work->mixed, from, terms, used ? used : 1, row[3], count);
    emb_samples_store(out, to, work->mixed, convert->wrap, count);
    return out;
}

static void write_chunk(const emb_convert_job *convert, workspace *work, channels in, ptrdiff_t x, ptrdiff_t y,
                        ptrdiff_t count) {
    const emb_frame *out = &convert->job.out;
    channels mixed = {.at[ALPHA] = in.at[ALPHA]};
    if (convert->to == EMB_RGB) {
        for (int c = 0; c < 3; c++) mixed.at[c] = mix(convert, work, in, c, work->out[c], count);
        if (out->planes->channels == 4) {
            merge(sample_at(out->planes, 4 * x, y), mixed, count, 4, 1);
        } else {
            merge(sample_at(out->planes, 3 * x, y), mixed, count, 3, 1);
        }
        return;
    }
    uint8_t *target = sample_at(out->planes, x, y);
    const uint8_t *luma = mix(convert, work, in, 0, target, count);
    if (luma != target) memmove(target, luma, (size_t)(sample_at(out->planes, x + count, y) - target));
    if (convert->to == EMB_GREY || (is_subsampled(out) && y % 2)) return;
    for (int c = 0; c < 2; c++) mixed.at[c] = mix(convert, work, in, 1 + c, work->out[c], count);
    if (is_subsampled(out)) {
        merge(sample_at(&out->planes[1], x, y / 2), mixed, (count + 1) / 2, 2, 2);
    } else {
        merge(sample_at(&out->planes[1], 2 * x, y), mixed, count, 2, 1);
    }
}

static void convert_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    const emb_convert_job *convert = argument;
    const emb_plane *in = convert->job.in.planes;
    workspace *work = scratch;
    memset(work->opaque, UINT8_MAX, sizeof work->opaque);
    ptrdiff_t width = convert->from == EMB_GREY ? (ptrdiff_t)in->width * in->channels : in->width;
    for (ptrdiff_t y = top; y < bottom; y++) {
        for (ptrdiff_t x = 0; x < width; x += EMB_CHUNK) {
            ptrdiff_t count = emb_clamp(width - x, 0, EMB_CHUNK);
            write_chunk(convert, work, read_chunk(convert, work, x, y, count), x, y, count);
        }
    }
}

/* Chroma is resampled by nearest neighbour: 4:2:0 takes that of the top left pixel of each cell. */
VPIStatus emb_convert_any(emb_job *job) {
    return emb_parallel_for(&job->parallel,
                            (emb_loop){convert_band, job, job->in.height, job->in.width, sizeof(workspace)});
}
