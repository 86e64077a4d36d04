/* VPI has no CPU backend for stereo. This one has the formats and rules of its CUDA backend. */
#include "stereo.h"

enum { MAX_DISPARITY = 256, MAX_SIDE = 1 << 24 };

static const char NAME[] = "StereoDisparityEstimator";

static const VPIImageFormat FORMATS[] = {VPI_IMAGE_FORMAT_U8,      VPI_IMAGE_FORMAT_U16,     EMB_LUMA_FORMATS,
                                         VPI_IMAGE_FORMAT_NV12,    VPI_IMAGE_FORMAT_NV12_ER, VPI_IMAGE_FORMAT_NV24,
                                         VPI_IMAGE_FORMAT_NV24_ER, VPI_IMAGE_FORMAT_INVALID};

static const VPIStereoDisparityEstimatorCreationParams CREATION_DEFAULTS = {
    .maxDisparity = 64, .downscaleFactor = 1, .includeDiagonals = 1};

static const VPIStereoDisparityEstimatorParams DEFAULTS = {.windowSize = 5,
                                                           .confidenceThreshold = 32767,
                                                           .quality = 6,
                                                           .confidenceType = VPI_STEREO_CONFIDENCE_ABSOLUTE,
                                                           .p1 = 3,
                                                           .p2 = 48,
                                                           .uniqueness = -1,
                                                           .numPasses = 3};

static int stripe_count(int32_t height) {
    return (height + STEREO_STRIPE_ROWS - 1) / STEREO_STRIPE_ROWS;
}

/* The loop's rows are the workspaces, and each takes stripes until none is left. */
static void match_band(const void *task, int32_t workspace, int32_t end, void *scratch) {
    (void)end, (void)scratch;
    const stereo_job *stereo = task;
    for (int stripe; (stripe = (*stereo->next_stripe)++) < stripe_count(stereo->payload->height);) {
        emb_stereo_match_stripe(stereo, &stereo->payload->workspaces[workspace], stripe * STEREO_STRIPE_ROWS);
    }
}

static VPIStatus run_stereo(emb_job *job) {
    stereo_job *stereo = (stereo_job *)job;
    atomic_int next_stripe = 0;
    stereo->next_stripe = &next_stripe;
    stereo->gain = emb_stereo_gain(&job->in);
    EMB_TRY(
        emb_parallel_for(&job->parallel, (emb_loop){match_band, job, stereo->payload->workspace_count, INT32_MAX, 0}));
    return emb_stereo_check(stereo);
}

static void *take(unsigned char *memory, size_t *used, size_t size) {
    *used += emb_padded((ptrdiff_t)size);
    return memory ? memory + *used - emb_padded((ptrdiff_t)size) : NULL;
}

/* Shares out the memory that begins with the payload, and returns its size. Without `memory` it only measures.
 * The service's quota has an upper bound of this, in src/operations/depth/stereo.ts. */
static size_t lay_out(stereo_payload *payload, unsigned char *memory) {
    size_t width = (size_t)payload->width, height = (size_t)payload->height, used = emb_padded(sizeof *payload);
    int padded = stereo_padded(payload->max_disparity);
    size_t rows = height < STEREO_STRIPE_ROWS ? height : STEREO_STRIPE_ROWS;
    size_t features = STEREO_FEATURES * (size_t)stereo_feature_pitch(payload);
    payload->from_left = take(memory, &used, width * height * sizeof(uint16_t));
    payload->from_right = take(memory, &used, width * height * sizeof(uint16_t));
    for (int i = 0; i < payload->workspace_count; i++) {
        stereo_workspace *space = &payload->workspaces[i];
        space->window = take(memory, &used, (width + STEREO_WINDOW_WIDTH) * STEREO_WINDOW_ROWS * sizeof(uint16_t));
        space->left = take(memory, &used, features);
        space->right = take(memory, &used, features);
        space->costs = take(memory, &used, (rows + 1) * (size_t)stereo_cost_pitch(payload->width, padded));
        space->sums = take(memory, &used, rows * width * (size_t)padded * sizeof(uint16_t));
        space->paths = take(memory, &used, emb_stereo_path_bytes(payload->width, padded));
        space->right_best = take(memory, &used, width * sizeof(uint32_t));
    }
    return used;
}

static VPIStatus check_range(const char *name, int32_t value, int32_t low, int32_t high) {
    if (value >= low && value <= high) return VPI_SUCCESS;
    if (low == high) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Stereo's %s must be %d, not %d", name, low, value);
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Stereo's %s must be from %d to %d, not %d", name, low, high, value);
}

VPIStatus vpiInitStereoDisparityEstimatorCreationParams(VPIStereoDisparityEstimatorCreationParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    *params = CREATION_DEFAULTS;
    return VPI_SUCCESS;
}

/* Creates a payload in the current context, with all the working memory. `params` may be NULL. */
VPIStatus vpiCreateStereoDisparityEstimator(uint64_t backends, int32_t width, int32_t height, VPIImageFormat format,
                                            const VPIStereoDisparityEstimatorCreationParams *params, VPIPayload *out) {
    EMB_ENTER();
    if (!params) params = &CREATION_DEFAULTS;
    EMB_TRY(check_range("width", width, 1, MAX_SIDE));
    EMB_TRY(check_range("height", height, 1, MAX_SIDE));
    EMB_TRY(check_range("maxDisparity", params->maxDisparity, 1, MAX_DISPARITY));
    EMB_TRY(check_range("downscaleFactor", params->downscaleFactor, 1, 1));
    if (!emb_format_in(format, FORMATS)) {
        return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "%s does not take %s images", NAME,
                        emb_format_name(format).text);
    }
    stereo_payload payload = {format,
                              width,
                              height,
                              params->maxDisparity,
                              params->includeDiagonals,
                              .workspace_count = (int)emb_clamp(stripe_count(height), 1, STEREO_MAX_WORKSPACES)};
    void *state;
    EMB_TRY(emb_payload_create(NAME, backends, lay_out(&payload, NULL), &state, out));
    lay_out(&payload, state);
    *(stereo_payload *)state = payload;
    return VPI_SUCCESS;
}

VPIStatus vpiInitStereoDisparityEstimatorParams(VPIStereoDisparityEstimatorParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    *params = DEFAULTS;
    return VPI_SUCCESS;
}

static VPIStatus check_image(const stereo_payload *payload, const emb_frame *image, const char *role,
                             VPIImageFormat format) {
    if (image->format != format) {
        return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "The %s must be %s, not %s", role, emb_format_name(format).text,
                        emb_format_name(image->format).text);
    }
    if (image->width == payload->width && image->height == payload->height) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The %s must be %dx%d, not %dx%d", role, payload->width,
                    payload->height, image->width, image->height);
}

static VPIStatus check_params(const VPIStereoDisparityEstimatorParams *params, int32_t max_disparity) {
    if (params->maxDisparity) EMB_TRY(check_range("maxDisparity", params->maxDisparity, max_disparity, max_disparity));
    EMB_TRY(check_range("minDisparity", params->minDisparity, 0, max_disparity));
    EMB_TRY(check_range("confidenceThreshold", params->confidenceThreshold, 0, UINT16_MAX));
    EMB_TRY(check_range("confidenceType", (int32_t)params->confidenceType, VPI_STEREO_CONFIDENCE_ABSOLUTE,
                        VPI_STEREO_CONFIDENCE_RELATIVE));
    EMB_TRY(check_range("quality", params->quality, 1, 8));
    EMB_TRY(check_range("p2", params->p2, 1, UINT8_MAX));
    return check_range("p1", params->p1, 1, params->p2);
}

/* Depth mostly jumps where brightness does, so p2 is lowered there, as Hirschmüller advises. */
static void price_jumps(stereo_job *stereo) {
    enum { HALVING_STEP = 6 };
    for (int i = 0; i < EMB_COUNT(stereo->jumps); i++) {
        int step = i < 128 ? i : 256 - i;
        stereo->jumps[i] = (uint8_t)((stereo->params.p2 - stereo->params.p1) * HALVING_STEP / (HALVING_STEP + step));
    }
}

/* Finds for each left pixel the d, from minDisparity to below maxDisparity, at which right(x - d, y) shows the same.
 * `disparity` is S16 and gets 32 d, or 32767 where it is not trusted. `confidence` is U16. It and `params` may be NULL.
 */
VPIStatus vpiSubmitStereoDisparityEstimator(VPIStream stream, uint64_t backend, VPIPayload handle, VPIImage left,
                                            VPIImage right, VPIImage disparity, VPIImage confidence,
                                            const VPIStereoDisparityEstimatorParams *params) {
    EMB_ENTER();
    stereo_job stereo = {{.name = NAME, .run = run_stereo}, .params = params ? *params : DEFAULTS};
    emb_job *job = &stereo.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, handle));
    const stereo_payload *payload = stereo.payload = emb_job_state(job);
    EMB_TRY(emb_job_image(job, left, "left image", VPI_LOCK_READ, &job->in));
    EMB_TRY(emb_job_image(job, right, "right image", VPI_LOCK_READ, &stereo.right));
    EMB_TRY(emb_job_image(job, disparity, "disparity", VPI_LOCK_WRITE, &job->out));
    EMB_TRY(check_image(payload, &job->in, "left image", payload->format));
    EMB_TRY(check_image(payload, &stereo.right, "right image", payload->format));
    EMB_TRY(check_image(payload, &job->out, "disparity", VPI_IMAGE_FORMAT_S16));
    if (confidence) {
        EMB_TRY(emb_job_image(job, confidence, "confidence map", VPI_LOCK_WRITE, &stereo.confidence));
        EMB_TRY(check_image(payload, &stereo.confidence, "confidence map", VPI_IMAGE_FORMAT_U16));
    }
    EMB_TRY(check_params(&stereo.params, payload->max_disparity));
    stereo.count = (int)emb_clamp(payload->max_disparity - stereo.params.minDisparity, 1, MAX_DISPARITY);
    stereo.padded = stereo_padded(stereo.count);
    price_jumps(&stereo);
    return emb_job_submit(job, sizeof stereo);
}
