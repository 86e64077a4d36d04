/* Canny's edge detector. Bands mark the ridges of the gradient as edges or as weak, and follow the weak ones that touch
 * an edge. One pass then follows what crosses their seams, and bands turn the marks into the output. */
#include "../../abi/vpi_filters.h"
#include "../shared/payload_checks.h"
#include "../shared/window.h"
#include "hysteresis.h"

typedef struct {
    int32_t width, height;
    /* Held while a job uses the marks, as two streams may share a payload. */
    pthread_mutex_t busy;
    uint8_t marks[]; /* with a frame of zeros around them, and a block more */
} canny_payload;

typedef struct {
    emb_job job;
    emb_window_shape shape;
    float smooth[EMB_MAX_KERNEL], slope[EMB_MAX_KERNEL];
    bool squared; /* the L2 norm and its thresholds are compared as squares */
    float weak, strong;
    uint32_t values[2]; /* the output's samples for no edge and for an edge */
} canny_job;

/* The window's spare rows. Gradients are kept for two rows of the image, and magnitudes for three. */
enum { BETWEEN, MARKS, ACROSS, DOWN = ACROSS + 2, MAGNITUDES = DOWN + 2, SPARE_ROWS = MAGNITUDES + 3 };

static ptrdiff_t marks_pitch(ptrdiff_t width) {
    return width + 3; /* the frame, and a byte that is read in vain */
}

static uint8_t *marks_row(const emb_job *job, ptrdiff_t y) {
    return ((canny_payload *)emb_job_state(job))->marks + (y + 1) * marks_pitch(job->in.width) + 1;
}

static float *magnitudes_of(const emb_window *window, ptrdiff_t y) {
    return emb_window_spare(window, MAGNITUDES + (y + 3) % 3);
}

static inline float magnitude(float across, float down, bool squared) {
    return squared ? across * across + down * down : fabsf(across) + fabsf(down);
}

static void measure(float *restrict magnitudes, const float *across, const float *down, bool squared, ptrdiff_t width) {
    for (ptrdiff_t x = 0; x < width; x += EMB_BLOCK) {
        for (ptrdiff_t i = x; i < x + EMB_BLOCK; i++) magnitudes[i] = magnitude(across[i], down[i], squared);
    }
}

/* The usual gradient, Sobel's of 3x3, and its magnitude in one pass. */
EMB_SPECIALISED void sobel(float *restrict magnitudes, float *restrict across, float *restrict down,
                           const emb_window *window, bool squared) {
    for (ptrdiff_t x = 0, width = window->plane->width; x < width; x += EMB_BLOCK) {
        const float *at[3][3];
        for (int i = 0; i < 9; i++) at[i / 3][i % 3] = emb_block_at((const float *)window->rows[i / 3] + x + i % 3);
        for (int i = 0; i < EMB_BLOCK; i++) {
            float falling = at[2][2][i] - at[0][0][i], rising = at[0][2][i] - at[2][0][i];
            across[x + i] = emb_multiply_add(2, at[1][2][i] - at[1][0][i], falling + rising);
            down[x + i] = emb_multiply_add(2, at[2][1][i] - at[0][1][i], falling - rising);
            magnitudes[x + i] = magnitude(across[x + i], down[x + i], squared);
        }
    }
}

/* Finds the gradient along the window's row. Beyond the image its magnitude is 0. */
static void differentiate(const canny_job *canny, const emb_window *window) {
    ptrdiff_t y = window->y, width = window->plane->width;
    if (y < 0 || y >= window->plane->height) {
        memset(magnitudes_of(window, y), 0, (size_t)width * sizeof(float));
        return;
    }
    float *across = emb_window_spare(window, ACROSS + y % 2), *down = emb_window_spare(window, DOWN + y % 2);
    if (window->shape.width == 3 && canny->squared) {
        sobel(magnitudes_of(window, y), across, down, window, true);
    } else if (window->shape.width == 3) {
        sobel(magnitudes_of(window, y), across, down, window, false);
    } else {
        emb_window_correlate(window, canny->slope, canny->smooth, emb_window_spare(window, BETWEEN), across);
        emb_window_correlate(window, canny->smooth, canny->slope, emb_window_spare(window, BETWEEN), down);
        measure(magnitudes_of(window, y), across, down, canny->squared, width);
    }
    magnitudes_of(window, y)[width] = 0;
}

/* Marks the pixels of row `y` whose magnitude is a peak along their gradient. Of two equal neighbours in a row or
 * column the first is the peak, as in OpenCV. */
static void mark_ridges(const canny_job *canny, const emb_window *window, ptrdiff_t y, uint8_t *restrict marks) {
    const float tan_22 = 0.41421356f, tan_67 = 2.41421356f, weak = canny->weak, strong = canny->strong;
    const float *across = emb_window_spare(window, ACROSS + y % 2), *down = emb_window_spare(window, DOWN + y % 2);
    const float *above = magnitudes_of(window, y - 1), *here = magnitudes_of(window, y),
                *below = magnitudes_of(window, y + 1);
    for (ptrdiff_t x = 0, width = window->plane->width; x < width; x += EMB_BLOCK) {
        int32_t block[EMB_BLOCK], reached = 0;
        for (ptrdiff_t i = x; i < x + EMB_BLOCK; i++) reached |= here[i] >= weak ? -1 : 0;
        if (!reached) {
            memset(marks + x, 0, EMB_BLOCK);
            continue;
        }
        for (ptrdiff_t i = x; i < x + EMB_BLOCK; i++) {
            float value = here[i], run = fabsf(across[i]), rise = fabsf(down[i]);
            int32_t mark = value > strong ? EMB_EDGE : value >= weak ? EMB_WEAK : 0;
            int32_t in_row = (value > here[i - 1]) & (value >= here[i + 1]) ? mark : 0;
            int32_t in_column = (value > above[i]) & (value >= below[i]) ? mark : 0;
            int32_t falling = (value > above[i - 1]) & (value > below[i + 1]) ? mark : 0;
            int32_t rising = (value > above[i + 1]) & (value > below[i - 1]) ? mark : 0;
            int32_t slanted = across[i] * down[i] < 0 ? rising : falling;
            int32_t steep = rise > run * tan_67 ? in_column : slanted;
            block[i - x] = rise < run * tan_22 ? in_row : steep;
        }
        for (int i = 0; i < EMB_BLOCK; i++) marks[x + i] = (uint8_t)block[i];
    }
}

static void ridge_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    const canny_job *canny = argument;
    emb_window window = emb_window_open(&canny->shape, &canny->job.in, 0, top - 1, scratch);
    differentiate(canny, &window);
    while (window.y < bottom) {
        emb_window_advance(&window);
        differentiate(canny, &window);
        if (window.y == top) continue;
        mark_ridges(canny, &window, window.y - 1, emb_window_spare(&window, MARKS));
        memcpy(marks_row(&canny->job, window.y - 1), emb_window_spare(&window, MARKS), (size_t)canny->job.in.width);
    }
    /* Its first and last rows touch other bands, so chains that reach them are left for later. */
    emb_follow_edges(marks_row(&canny->job, top + 1), marks_row(&canny->job, bottom - 1) - 1,
                     marks_pitch(canny->job.in.width));
}

#define DRAW(type) \
    for (ptrdiff_t x = 0; x < width; x++) ((type *)row)[x] = marks[x] & EMB_EDGE ? (type)edge : (type)other

static void draw_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    (void)scratch;
    const canny_job *canny = argument;
    const emb_plane *out = canny->job.out.planes;
    uint32_t other = canny->values[0], edge = canny->values[1];
    ptrdiff_t width = out->width;
    for (int32_t y = top; y < bottom; y++) {
        const uint8_t *restrict marks = marks_row(&canny->job, y);
        void *restrict row = emb_row(out, y);
        switch (out->pixel_bytes) {
        case 1: DRAW(uint8_t); break;
        case 2: DRAW(emb_u16); break;
        default: DRAW(emb_u32);
        }
    }
}

static VPIStatus find_edges(const canny_job *canny) {
    const emb_job *job = &canny->job;
    emb_loop ridges = {ridge_band, canny, job->in.height, job->in.width,
                       emb_window_size(&canny->shape, job->in.planes)};
    EMB_TRY(emb_parallel_for(&job->parallel, ridges));
    emb_follow_edges(marks_row(job, 0), marks_row(job, job->in.height) + EMB_BLOCK - 3, marks_pitch(job->in.width));
    return emb_parallel_for(&job->parallel, (emb_loop){draw_band, canny, job->in.height, job->in.width, 0});
}

static VPIStatus run_canny(emb_job *job) {
    canny_payload *payload = emb_job_state(job);
    pthread_mutex_lock(&payload->busy);
    VPIStatus status = find_edges((const canny_job *)job);
    pthread_mutex_unlock(&payload->busy);
    return status;
}

/* Lengthens a kernel of `size` by convolving it with {first, second}. */
static void lengthen(float *kernel, int size, float first, float second) {
    for (int i = size; i >= 0; i--) kernel[i] = first * kernel[i] + (i ? second * kernel[i - 1] : 0);
}

/* Neither gradient is normalised. Prewitt's follows a blur with {1, 2, 1} / 4, which is folded into its kernels. */
static VPIStatus make_kernels(canny_job *canny, VPIGradientMethod method, int size) {
    if (size != 3 && size != 5 && size != 7)
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The gradient's size must be 3, 5 or 7, not %d", size);
    if (method == VPI_GRADIENT_SOBEL) {
        canny->smooth[0] = canny->slope[0] = 1;
        for (int i = 1; i < size; i++) {
            lengthen(canny->smooth, i, 1, 1);
            lengthen(canny->slope, i, i == 1 ? -1 : 1, 1);
        }
    } else if (method == VPI_GRADIENT_BLUR_PREWITT) {
        for (int i = 0; i < size; i++) canny->smooth[i] = 1, canny->slope[i] = (float)(i - size / 2);
        for (int pass = 0; pass < 2; pass++, size++) {
            lengthen(canny->smooth, size, 0.5f, 0.5f);
            lengthen(canny->slope, size, 0.5f, 0.5f);
        }
    } else {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%d is not a gradient method", (int)method);
    }
    canny->shape = (emb_window_shape){size, size, VPI_BORDER_CLAMP, .floats = true, .spare_rows = SPARE_ROWS};
    return VPI_SUCCESS;
}

static VPIStatus set_thresholds(canny_job *canny, VPINormType norm, float weak, float strong) {
    if (norm != VPI_NORM_L1 && norm != VPI_NORM_L2)
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The norm must be L1 or L2");
    if (!(weak <= strong)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The weak threshold, %g, must not be above the strong one, %g",
                        (double)weak, (double)strong);
    }
    canny->squared = norm == VPI_NORM_L2;
    canny->weak = canny->squared ? weak * fabsf(weak) : weak;
    canny->strong = canny->squared ? strong * fabsf(strong) : strong;
    return VPI_SUCCESS;
}

static const VPICannyEdgeDetectorParams defaults = {VPI_NORM_L2, VPI_GRADIENT_SOBEL, 3};

VPIStatus vpiInitCannyEdgeDetectorParams(VPICannyEdgeDetectorParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    *params = defaults;
    return VPI_SUCCESS;
}

/* Creates a payload in the current context, for images of one size. It holds a byte for each pixel. */
VPIStatus vpiCreateCannyEdgeDetector(uint64_t backends, int32_t width, int32_t height, VPIPayload *out) {
    EMB_ENTER();
    EMB_TRY(emb_check_size(width, height));
    void *state;
    EMB_TRY(emb_payload_create("CannyEdgeDetector", backends,
                               sizeof(canny_payload) + (size_t)marks_pitch(width) * ((size_t)height + 2) + EMB_BLOCK,
                               &state, out));
    *(canny_payload *)state = (canny_payload){width, height, PTHREAD_MUTEX_INITIALIZER};
    return VPI_SUCCESS;
}

/* A ridge above `strong` is an edge, and so is one of at least `weak` that is chained to an edge by its eight
 * neighbours. The image is extended by CLAMP. `params` may be NULL. */
VPIStatus vpiSubmitCannyEdgeDetector(VPIStream stream, uint64_t backend, VPIPayload payload, VPIImage input,
                                     VPIImage output, float strong, float weak, float edge_value, float other_value,
                                     const VPICannyEdgeDetectorParams *params) {
    static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, EMB_LUMA_FORMATS, VPI_IMAGE_FORMAT_F32,
                                             VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    canny_job canny = {.job = {.name = "CannyEdgeDetector", .run = run_canny}};
    emb_job *job = &canny.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, payload));
    EMB_TRY(emb_job_image(job, input, "input", VPI_LOCK_READ, &job->in));
    EMB_TRY(emb_job_image(job, output, "output", VPI_LOCK_WRITE, &job->out));
    if (!emb_format_in(job->in.format, formats)) return emb_job_refuse_format(job);
    if (!emb_format_in(job->out.format, formats)) {
        return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "%s does not make %s images", job->name,
                        emb_format_name(job->out.format).text);
    }
    const canny_payload *state = emb_job_state(job);
    EMB_TRY(emb_check_payload_size(&job->in, state->width, state->height));
    EMB_TRY(emb_job_check_same_size(job));
    if (!params) params = &defaults;
    EMB_TRY(make_kernels(&canny, params->gradMethod, params->gradientSize));
    EMB_TRY(set_thresholds(&canny, params->normType, weak, strong));
    emb_samples_store(&canny.values[0], job->out.type, &other_value, false, 1);
    emb_samples_store(&canny.values[1], job->out.type, &edge_value, false, 1);
    return emb_job_submit(job, sizeof canny);
}
