#include "window.h"

static ptrdiff_t sample_bytes(const emb_window_shape *shape, const emb_plane *plane) {
    return shape->floats ? (ptrdiff_t)sizeof(float) : plane->pixel_bytes;
}

static ptrdiff_t row_size(const emb_window_shape *shape, const emb_plane *plane) {
    return EMB_MARGIN + (ptrdiff_t)emb_padded(((ptrdiff_t)plane->width + 4 * EMB_BLOCK) * sample_bytes(shape, plane));
}

/* The zeroed scratch memory that a window needs. */
size_t emb_window_size(const emb_window_shape *shape, const emb_plane *plane) {
    return (size_t)((shape->height + shape->spare_rows) * row_size(shape, plane));
}

/* The flip under which the keys of a frame's integers have the order of their values, or the opposite one. */
uint32_t emb_window_flip(const emb_frame *frame, bool descending) {
    static const uint32_t sign_bits[] = {[1] = 0x80808080, [2] = 0x80008000, [4] = 0x80000000};
    bool is_signed = vpiImageFormatGetDataType(frame->format) == VPI_DATA_TYPE_SIGNED;
    return (is_signed ? sign_bits[frame->planes[0].pixel_bytes] : 0) ^ (descending ? UINT32_MAX : 0);
}

static void copy_flipped(unsigned char *restrict out, const unsigned char *restrict in, ptrdiff_t bytes,
                         uint32_t flip) {
    if (!flip) {
        memcpy(out, in, (size_t)bytes);
        return;
    }
#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < bytes / 4; i++) ((emb_u32 *)out)[i] = ((const emb_u32 *)in)[i] ^ flip;
    for (ptrdiff_t i = bytes / 4 * 4; i < bytes; i++) out[i] = (unsigned char)(in[i] ^ flip >> i % 4 * 8);
}

static void copy_sample(void *out, const void *in, ptrdiff_t bytes) {
    switch (bytes) {
    case 1: memcpy(out, in, 1); break;
    case 2: memcpy(out, in, 2); break;
    default: memcpy(out, in, 4);
    }
}

static void load_row(const emb_window *window, unsigned char *row, ptrdiff_t y) {
    const emb_window_shape *shape = &window->shape;
    const emb_plane *plane = window->plane;
    ptrdiff_t size = window->sample_bytes, width = plane->width, left = (shape->width - 1) / 2;
    uint32_t outside = shape->border == VPI_BORDER_LIMITED ? UINT32_MAX : shape->flip;
    unsigned char *pixels = row + left * size;
    y = emb_border_index(y, plane->height, shape->border);
    if (y < 0) {
        for (ptrdiff_t x = 0; x < width; x++) copy_sample(pixels + x * size, &outside, size);
    } else if (shape->floats) {
        emb_samples_sum((float *)pixels, window->type, &(emb_term){emb_row(plane, y), 1}, 1, 0, width);
    } else {
        copy_flipped(pixels, emb_row(plane, y), plane->row_bytes, shape->flip);
    }
    for (ptrdiff_t i = 0; i < shape->width - 1; i++) {
        ptrdiff_t x = i < left ? i - left : width + i - left, source = emb_border_index(x, width, shape->border);
        copy_sample(pixels + x * size, source < 0 ? (void *)&outside : pixels + source * size, size);
    }
}

/* A window that is centred on row `y`. */
emb_window emb_window_open(const emb_window_shape *shape, const emb_frame *frame, int plane, ptrdiff_t y,
                           void *scratch) {
    emb_window window = {.shape = *shape, .plane = &frame->planes[plane], .type = frame->type, .y = y, .top = y};
    window.sample_bytes = sample_bytes(shape, window.plane);
    window.row_size = row_size(shape, window.plane);
    unsigned char *first = (unsigned char *)scratch + EMB_MARGIN;
    window.spare = first + shape->height * window.row_size;
    for (int i = 0; i < shape->height; i++) {
        window.rows[i] = first + i * window.row_size - (shape->width - 1) / 2 * window.sample_bytes;
        load_row(&window, window.rows[i], y + i - (shape->height - 1) / 2);
    }
    return window;
}

/* Moves it one row down. */
void emb_window_advance(emb_window *window) {
    int last = window->shape.height - 1;
    unsigned char *oldest = window->rows[0];
    for (int i = 0; i < last; i++) window->rows[i] = window->rows[i + 1];
    window->rows[last] = oldest;
    load_row(window, oldest, ++window->y + window->shape.height / 2);
}

/* Sums rows of floats in whole blocks, which stay in registers until all the terms are in. Those that have no weight
 * are dropped from the list, which also keeps an infinity under them from becoming NaN. */
void emb_sum_weighted(float *restrict out, emb_term *terms, int count, ptrdiff_t width) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
        if (terms[i].weight != 0) terms[kept++] = terms[i];
    }
    if (!kept) memset(out, 0, (size_t)width * sizeof *out);
    for (ptrdiff_t x = 0; kept && x < width; x += EMB_BLOCK) {
        float sums[EMB_BLOCK];
        for (int i = 0; i < EMB_BLOCK; i++) sums[i] = terms->weight * ((const float *)terms->samples)[x + i];
        for (const emb_term *term = terms + 1; term < terms + kept; term++) {
            const float *samples = emb_block_at((const float *)term->samples + x);
            for (int i = 0; i < EMB_BLOCK; i++) sums[i] = emb_multiply_add(term->weight, samples[i], sums[i]);
        }
        for (int i = 0; i < EMB_BLOCK; i++) out[x + i] = sums[i];
    }
}

/* Weighs a window of floats with a separable kernel. `between` and `out` are spare rows. */
void emb_window_correlate(const emb_window *window, const float *across, const float *down, float *between,
                          float *out) {
    const emb_window_shape *shape = &window->shape;
    emb_term terms[EMB_MAX_KERNEL];
    ptrdiff_t lead = emb_window_lead(window);
    for (int i = 0; i < shape->height; i++) terms[i] = (emb_term){(const float *)window->rows[i] - lead, down[i]};
    emb_sum_weighted(between, terms, shape->height, lead + window->plane->width + shape->width - 1);
    for (int i = 0; i < shape->width; i++) terms[i] = (emb_term){between + lead + i, across[i]};
    emb_sum_weighted(out, terms, shape->width, window->plane->width);
}

typedef struct {
    const emb_window_job *filter;
    int plane;
} plane_task;

static void filter_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    const plane_task *task = argument;
    const emb_window_job *filter = task->filter;
    emb_window window = emb_window_open(&filter->shape, &filter->job.in, task->plane, top, scratch);
    for (int32_t y = top; y < bottom; y++) {
        if (y > top) emb_window_advance(&window);
        filter->row(filter, &window, emb_row(&filter->job.out.planes[task->plane], y));
    }
}

static VPIStatus run_filter(emb_job *job) {
    const emb_window_job *filter = (const emb_window_job *)job;
    for (int i = 0; i < job->in.plane_count; i++) {
        plane_task task = {filter, i};
        emb_loop loop = {filter_band, &task, job->in.height, job->in.width,
                         emb_window_size(&filter->shape, &job->in.planes[i])};
        EMB_TRY(emb_parallel_for(&job->parallel, loop));
    }
    return VPI_SUCCESS;
}

/* Prepares a job that has its name, shape and row function. The output's format is left for the caller to check. */
VPIStatus emb_window_job_prepare(emb_window_job *filter, VPIStream stream, uint64_t backend, VPIImage input,
                                 VPIImage output, const VPIImageFormat *formats, VPIBorderExtension last_border) {
    emb_job *job = &filter->job;
    const emb_window_shape *shape = &filter->shape;
    job->run = run_filter;
    EMB_TRY(emb_job_prepare_image(job, stream, backend, input, output));
    if (!emb_format_in(job->in.format, formats)) return emb_job_refuse_format(job);
    EMB_TRY(emb_job_check_same_size(job));
    if (shape->width < 1 || shape->width > EMB_MAX_KERNEL || shape->height < 1 || shape->height > EMB_MAX_KERNEL) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s needs a kernel from 1x1 to %dx%d, not %dx%d", job->name,
                        EMB_MAX_KERNEL, EMB_MAX_KERNEL, shape->width, shape->height);
    }
    return emb_check_border_up_to(job, shape->border, last_border);
}
