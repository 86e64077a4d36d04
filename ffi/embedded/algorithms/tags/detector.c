#include <stdlib.h>
#include <string.h>

#include "tags.h"

/* Level n is the image halved n times. The full image shows the smallest tags, and the others see through blur and
 * noise. The mean finds most. Half of the range keeps a thin border whole, and a quarter parts a tag in the shade from
 * its margin when there is sunlight beside it. The costliest searches alternate with the cheapest, for threads' sake.
 */
enum { LEVELS = 4 };
static const struct {
    int level;
    tag_threshold rule;
} SEARCHES[] = {{0, {0, 4}}, {1, {2, 12}}, {0, {2, 20}}, {1, {0, 4}}, {0, {1, 64}}, {2, {0, 4}}, {3, {2, 10}}};
enum { SEARCH_COUNT = EMB_COUNT(SEARCHES) };

static const char NAME[] = "AprilTagDetector";
static const VPIAprilTagDecodeParams DEFAULTS = {.maxBitsCorrected = 2, .family = VPI_APRILTAG_36H11};

typedef struct {
    int32_t width, height;
    const tag_family *family;
    int max_corrected;
    bool wanted[TAG_MAX_CODES];
    unsigned char halved[]; /* the levels from 1 up */
} detector_payload;

typedef struct {
    emb_job job;
    uint32_t max_detections;
    const tag_reading *tags; /* while it runs */
} detector_job;

typedef struct {
    const detector_payload *payload;
    const emb_plane *levels;
    int index;
    tag_list found;
} search;

static void examine(void *user, const tag_outline *outline) {
    search *own = user;
    const detector_payload *payload = own->payload;
    const emb_plane *image = own->levels;
    int cells = payload->family->side + 2, scale = 1 << SEARCHES[own->index].level;
    tag_effort rough = {.reach = 3 + 1.5 * scale, .stations = 8, .rounds = 3, .tolerance = 0.4};
    tag_reading tag = {.search = own->index};
    if (emb_tag_quad_of(outline, scale, &tag.shape) && emb_tag_is_likely(image, &tag.shape, cells) &&
        emb_tag_fit_edges(image, &tag.shape, cells, rough) &&
        emb_tag_decode(image, payload->family, payload->max_corrected, &tag) && payload->wanted[tag.id]) {
        emb_tag_append(&own->found, &tag);
    }
}

static void search_band(const void *task, int32_t first, int32_t end, void *scratch) {
    (void)scratch;
    search *searches = *(search *const *)task;
    for (int i = first; i < end; i++) {
        search *own = &searches[i];
        VPIStatus status = emb_tag_find_blobs(&own->levels[SEARCHES[i].level], SEARCHES[i].rule, examine, own);
        own->found.out_of_memory |= status != VPI_SUCCESS;
    }
}

static void halve_row(uint8_t *restrict out, const uint8_t *above, const uint8_t *below, ptrdiff_t width) {
    for (ptrdiff_t x = 0; x < width; x++) {
        out[x] = (uint8_t)((above[2 * x] + above[2 * x + 1] + below[2 * x] + below[2 * x + 1] + 2) / 4);
    }
}

static emb_plane halve(const emb_plane *image, unsigned char *memory) {
    emb_plane half = {
        .data = memory, .pitch = image->width / 2, .width = image->width / 2, .height = image->height / 2};
    for (ptrdiff_t y = 0; y < half.height; y++) {
        halve_row(emb_row(&half, y), emb_row(image, 2 * y), emb_row(image, 2 * y + 1), half.width);
    }
    return half;
}

static VPIKeypointF32 keypoint(point at) {
    return (VPIKeypointF32){(float)at.x, (float)at.y};
}

/* Fits the corners with more care than reading needed, and writes the detections. */
static void report_band(const void *task, int32_t first, int32_t end, void *scratch) {
    (void)scratch;
    const detector_job *detector = task;
    const detector_payload *payload = emb_job_state(&detector->job);
    tag_effort fine = {.reach = 4, .stations = 40, .rounds = 10, .tolerance = 0.03};
    for (int32_t i = first; i < end; i++) {
        const tag_reading *tag = &detector->tags[i];
        quad shape = tag->shape;
        bool fitted = emb_tag_fit_edges(detector->job.in.planes, &shape, payload->family->side + 2, fine);
        if (!fitted || !emb_tag_coincide(&shape, &tag->shape)) shape = tag->shape;
        homography h = emb_quad_homography(&shape);
        VPIAprilTagDetection result = {(uint16_t)tag->id, (int16_t)tag->corrected_bits, (float)tag->margin,
                                       .center = keypoint(project(&h, 0, 0))};
        for (int j = 0; j < 9; j++) result.homography.mat3[j / 3][j % 3] = (float)h.m[j / 3][j % 3];
        for (int j = 0; j < 4; j++) result.corners[j] = keypoint(shape.corners[j]);
        memcpy(emb_element(&detector->job.array, i), &result, sizeof result);
    }
}

static VPIStatus report(detector_job *detector, tag_list *all) {
    enum { PIXELS_PER_TAG = 1 << 14 }; /* that take as long */
    emb_job *job = &detector->job;
    emb_tag_sift(all);
    ptrdiff_t most = emb_clamp(detector->max_detections, 0, job->array.capacity);
    int32_t count = (int32_t)emb_clamp((ptrdiff_t)all->count, 0, most);
    detector->tags = all->tags;
    EMB_TRY(emb_parallel_for(&job->parallel, (emb_loop){report_band, detector, count, PIXELS_PER_TAG, 0}));
    emb_job_set_size(&job->array, count);
    return VPI_SUCCESS;
}

static VPIStatus run_detector(emb_job *job) {
    detector_payload *payload = emb_job_state(job);
    emb_plane levels[LEVELS] = {job->in.planes[0]};
    for (int i = 1; i < LEVELS; i++) {
        levels[i] = halve(&levels[i - 1], i == 1 ? payload->halved : emb_row(&levels[i - 1], levels[i - 1].height));
    }
    search searches[SEARCH_COUNT], *task = searches;
    for (int i = 0; i < SEARCH_COUNT; i++) searches[i] = (search){payload, levels, i, {0}};
    VPIStatus status = emb_parallel_for(&job->parallel, (emb_loop){search_band, &task, SEARCH_COUNT, INT32_MAX, 0});
    tag_list all = {0};
    for (int i = 0; i < SEARCH_COUNT; i++) {
        const tag_list *found = &searches[i].found;
        for (size_t j = 0; j < found->count; j++) emb_tag_append(&all, &found->tags[j]);
        all.out_of_memory |= found->out_of_memory;
        free(found->tags);
    }
    if (all.out_of_memory) status = VPI_ERROR_OUT_OF_MEMORY;
    if (status == VPI_SUCCESS) status = report((detector_job *)job, &all);
    free(all.tags);
    return status;
}

VPIStatus vpiInitAprilTagDecodeParams(VPIAprilTagDecodeParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    *params = DEFAULTS;
    return VPI_SUCCESS;
}

static VPIStatus choose_ids(detector_payload *payload, const VPIAprilTagDecodeParams *params) {
    int codes = payload->family->count, count = params->tagIdFilter ? params->tagIdFilterSize : 0;
    if (params->tagIdFilterSize < 0 || params->tagIdFilterSize >= codes) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The filter must have fewer ids than the family's %d, not %d",
                        codes, params->tagIdFilterSize);
    }
    memset(payload->wanted, count == 0, sizeof payload->wanted);
    for (int i = 0; i < count; i++) {
        int id = params->tagIdFilter[i];
        if (id >= codes)
            return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The family's ids end at %d, so it has no %d", codes - 1, id);
        payload->wanted[id] = true;
    }
    return VPI_SUCCESS;
}

/* Creates a payload in the current context. VPI's other families give VPI_ERROR_NOT_IMPLEMENTED. */
VPIStatus vpiCreateAprilTagDetector(uint64_t backends, int32_t width, int32_t height,
                                    const VPIAprilTagDecodeParams *params, VPIPayload *out) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    if (width < 1 || height < 1) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "An image is at least 1x1, not %dx%d", width, height);
    }
    if (params->maxBitsCorrected < 0 || params->maxBitsCorrected > 2) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "maxBitsCorrected must be 0, 1 or 2, not %d",
                        params->maxBitsCorrected);
    }
    if (params->family < VPI_APRILTAG_16H5 || params->family > VPI_APRILTAG_STANDARD52H13) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%d is not a family of tags", (int)params->family);
    }
    detector_payload payload = {width, height, emb_tag_family(params->family), params->maxBitsCorrected, {0}};
    if (!payload.family) {
        return EMB_FAIL(VPI_ERROR_NOT_IMPLEMENTED,
                        "The embedded library reads only the tag families 36H11, 25H9 and 16H5");
    }
    EMB_TRY(choose_ids(&payload, params));
    void *state;
    EMB_TRY(emb_payload_create(NAME, backends, sizeof payload + (size_t)width * (size_t)height / 3, &state, out));
    *(detector_payload *)state = payload;
    return VPI_SUCCESS;
}

/* Finds the tags in a U8 image, in the order of their ids, and keeps as many as `max_detections` and the output allow.
 */
VPIStatus vpiSubmitAprilTagDetector(VPIStream stream, uint64_t backend, VPIPayload handle, uint32_t max_detections,
                                    VPIImage input, VPIArray output) {
    EMB_ENTER();
    detector_job detector = {{.name = NAME, .run = run_detector}, .max_detections = max_detections};
    emb_job *job = &detector.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, handle));
    EMB_TRY(emb_job_image(job, input, "input", VPI_LOCK_READ, &job->in));
    EMB_TRY(emb_job_array(job, output, "output", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_APRILTAG_DETECTION, &job->array));
    if (job->in.format != VPI_IMAGE_FORMAT_U8) return emb_job_refuse_format(job);
    const detector_payload *payload = emb_job_state(job);
    if (job->in.width != payload->width || job->in.height != payload->height) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The payload is for %dx%d images, not %dx%d", payload->width,
                        payload->height, job->in.width, job->in.height);
    }
    return emb_job_submit(job, sizeof detector);
}
