/* ORB (Rublee and others): on each level of a pyramid, the best of FAST's corners by Harris's response, with steered
 * BRIEF descriptors. */
#include <math.h>

#include "../../core/frame_shape.h"
#include "../../core/pyramid.h"
#include "../basic/fast.h"
#include "brief.h"
#include "corner_peak.h"

/* Nearer to the edge, too much of a descriptor would be made up. The costs are in pixels' worth of work. */
enum { MARGIN = EMB_BRIEF_RADIUS - 3, RESPONSE_COST = 256, DESCRIPTOR_COST = 2048 };

typedef struct {
    int32_t capacity;
    emb_rank candidates[];
} orb_payload;

typedef struct {
    emb_job job;
    emb_levels pyramid;
    VPIArrayBufferAOS descriptors; /* without data if none are wanted */
    VPIORBParams params;
    VPIBorderExtension border;
    /* While it runs: */
    int octave;
    uint64_t *marks; /* a bit for each pixel of that level */
    int32_t count;
} orb_job;

static bool is_pyramidal(const orb_job *orb) {
    return orb->job.array.type == VPI_ARRAY_TYPE_PYRAMIDAL_KEYPOINT_F32;
}

/* Lists the marked pixels row by row until the payload is full, and clears the marks. */
static int32_t list_candidates(const orb_job *orb, const emb_frame *level) {
    orb_payload *payload = emb_job_state(&orb->job);
    ptrdiff_t blocks = emb_fast_blocks(level->width);
    int32_t count = 0;
    for (ptrdiff_t y = MARGIN; y < level->height - MARGIN; y++) {
        for (ptrdiff_t block = 0; block < blocks; block++) {
            for (uint64_t bits = orb->marks[y * blocks + block]; bits && count < payload->capacity; bits &= bits - 1) {
                ptrdiff_t x = block * EMB_FAST_BLOCK + __builtin_ctzll(bits);
                if (x >= MARGIN && x < level->width - MARGIN)
                    payload->candidates[count++] = emb_rank_of(0, y * level->width + x);
            }
        }
    }
    memset(orb->marks, 0, (size_t)(blocks * level->height) * sizeof *orb->marks);
    return count;
}

static void score_band(const void *argument, int32_t first, int32_t end, void *scratch) {
    (void)scratch;
    const orb_job *orb = argument;
    const emb_frame *level = &orb->pyramid.levels[orb->octave];
    emb_rank *candidates = ((orb_payload *)emb_job_state(&orb->job))->candidates;
    for (int32_t i = first; i < end; i++) {
        int32_t pixel = emb_rank_pixel(candidates[i]);
        float response = emb_corner_response(level, pixel % level->width, pixel / level->width);
        candidates[i] = emb_rank_of(response > 0 ? response : 0, pixel);
    }
}

/* Marks the pixel, and returns whether it was free. Several of FAST's corners may lead to one peak. */
static bool claim(const orb_job *orb, const emb_frame *level, int32_t x, int32_t y) {
    uint64_t *word = &orb->marks[y * emb_fast_blocks(level->width) + x / EMB_FAST_BLOCK], before = *word;
    *word |= UINT64_C(1) << x % EMB_FAST_BLOCK;
    return *word != before;
}

static void add_corner(orb_job *orb, VPIKeypointF32 at) {
    VPIPyramidalKeypointF32 pyramidal = {at.x, at.y, (float)orb->octave, 0};
    VPIKeypointF32 plain = {ldexpf(at.x, orb->octave), ldexpf(at.y, orb->octave)};
    if (is_pyramidal(orb)) {
        EMB_PUT(&orb->job.array, orb->count++, pyramidal);
    } else {
        EMB_PUT(&orb->job.array, orb->count++, plain);
    }
}

/* Adds the present level's corners, until there are `end` in all. */
static VPIStatus detect(orb_job *orb, int32_t end) {
    const emb_frame *level = &orb->pyramid.levels[orb->octave];
    memset(orb->marks, 0, (size_t)(emb_fast_blocks(level->width) * level->height) * sizeof *orb->marks);
    EMB_TRY(emb_fast_mark(&orb->job.parallel, level, &orb->params.fastParams, orb->border, orb->marks));
    int32_t count = list_candidates(orb, level);
    bool scored = orb->params.scoreType == VPI_CORNER_SCORE_HARRIS;
    if (scored) EMB_TRY(emb_parallel_for(&orb->job.parallel, (emb_loop){score_band, orb, count, RESPONSE_COST, 0}));
    emb_ranking ranking = emb_ranking_of(((orb_payload *)emb_job_state(&orb->job))->candidates, count);
    while (ranking.count && orb->count < end) {
        int32_t pixel = emb_rank_pixel(emb_ranking_take(&ranking)), x = pixel % level->width, y = pixel / level->width;
        emb_peak peak = scored ? emb_corner_peak(level, x, y) : (emb_peak){x, y, {(float)x, (float)y}};
        if (claim(orb, level, peak.x, peak.y)) add_corner(orb, peak.exact);
    }
    return VPI_SUCCESS;
}

static void describe_band(const void *argument, int32_t first, int32_t end, void *scratch) {
    (void)scratch;
    const orb_job *orb = argument;
    for (int32_t i = first; i < end; i++) {
        VPIPyramidalKeypointF32 at = {0};
        memcpy(&at, emb_element(&orb->job.array, i), is_pyramidal(orb) ? sizeof at : sizeof(VPIKeypointF32));
        /* Another process can write to a wrapper meanwhile. */
        if (!(at.octave >= 0 && at.octave < (float)orb->pyramid.count && fabsf(at.x) + fabsf(at.y) < 1 << 23)) continue;
        VPIBriefDescriptor descriptor = emb_brief_describe(&orb->pyramid.levels[(int)at.octave], at.x, at.y,
                                                           !(orb->params.flags & VPI_DISABLE_RBRIEF));
        EMB_PUT(&orb->descriptors, i, descriptor);
    }
}

static VPIStatus detect_all(orb_job *orb) {
    int32_t room = orb->job.array.capacity;
    if (orb->descriptors.data && orb->descriptors.capacity < room) room = orb->descriptors.capacity;
    for (; orb->octave < orb->pyramid.count && orb->octave < orb->params.maxPyramidLevels; orb->octave++) {
        EMB_TRY(detect(orb, (int32_t)emb_clamp((ptrdiff_t)orb->count + orb->params.maxFeaturesPerLevel, 0, room)));
    }
    return VPI_SUCCESS;
}

static VPIStatus run_orb(emb_job *job) {
    orb_job *orb = (orb_job *)job;
    emb_storage marks;
    EMB_TRY(
        emb_storage_allocate(&marks, (size_t)(emb_fast_blocks(job->in.width) * job->in.height) * sizeof *orb->marks));
    orb->marks = (uint64_t *)marks.data;
    VPIStatus status = detect_all(orb);
    emb_storage_free(&marks);
    EMB_TRY(status);
    emb_job_set_size(&job->array, orb->count);
    if (!orb->descriptors.data) return VPI_SUCCESS;
    emb_job_set_size(&orb->descriptors, orb->count);
    return emb_parallel_for(&job->parallel, (emb_loop){describe_band, orb, orb->count, DESCRIPTOR_COST, 0});
}

static const VPIORBParams orb_defaults = {{EMB_FAST_DEFAULTS}, .maxFeaturesPerLevel = 100, .maxPyramidLevels = 4};

VPIStatus vpiInitORBParams(VPIORBParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    *params = orb_defaults;
    return VPI_SUCCESS;
}

/* Creates a payload for the first `capacity` of FAST's corners on a level, at 8 bytes each. */
VPIStatus vpiCreateORBFeatureDetector(uint64_t backends, int32_t capacity, VPIPayload *out) {
    EMB_ENTER();
    EMB_TRY(emb_check_range("capacity", capacity, 1, INT32_MAX));
    void *state;
    EMB_TRY(emb_payload_create("ORBFeatureDetector", backends,
                               sizeof(orb_payload) + (size_t)capacity * sizeof(emb_rank), &state, out));
    ((orb_payload *)state)->capacity = capacity;
    return VPI_SUCCESS;
}

static VPIStatus check_params(const orb_job *orb) {
    const VPIORBParams *params = &orb->params;
    const orb_payload *payload = emb_job_state(&orb->job);
    EMB_TRY(emb_fast_check(&params->fastParams, orb->border));
    EMB_TRY(emb_check_range("number of features on a level", params->maxFeaturesPerLevel, 1, payload->capacity));
    EMB_TRY(emb_check_range("number of levels", params->maxPyramidLevels, 1, INT32_MAX));
    EMB_TRY(emb_check_range("score type", params->scoreType, VPI_CORNER_SCORE_HARRIS, VPI_CORNER_SCORE_FAST));
    EMB_TRY(emb_job_check_flags(&orb->job, params->flags, VPI_DISABLE_RBRIEF));
    int32_t corners = orb->job.array.capacity, descriptors = orb->descriptors.capacity;
    int64_t most = (int64_t)params->maxFeaturesPerLevel * params->maxPyramidLevels;
    if (!orb->descriptors.data || corners == descriptors || (corners >= most && descriptors >= most))
        return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The corners and the descriptors must have one capacity, not %d and %d",
                    corners, descriptors);
}

/* Lists the corners level by level, the best of each first, until the arrays are full. Plain keypoints are in pixels of
 * level 0, and are described there. `descriptors` and `params` may be NULL. */
VPIStatus vpiSubmitORBFeatureDetector(VPIStream stream, uint64_t backend, VPIPayload handle, VPIPyramid input,
                                      VPIArray corners, VPIArray descriptors, const VPIORBParams *params,
                                      VPIBorderExtension border) {
    static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, EMB_LUMA_FORMATS, VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    orb_job orb = {
        {.name = "ORBFeatureDetector", .run = run_orb}, .params = params ? *params : orb_defaults, .border = border};
    emb_job *job = &orb.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, handle));
    EMB_TRY(emb_job_pyramid(job, input, "input", VPI_LOCK_READ, &orb.pyramid));
    EMB_TRY(emb_job_keypoints(job, corners, "output", VPI_LOCK_WRITE, &job->array));
    if (descriptors)
        EMB_TRY(emb_job_array(job, descriptors, "descriptors", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_BRIEF_DESCRIPTOR,
                              &orb.descriptors));
    job->in = orb.pyramid.levels[0];
    EMB_TRY(
        emb_frame_shape_check(job->name, (emb_frame_shape){job->in.width, job->in.height, job->in.format}, formats));
    EMB_TRY(emb_job_check_octaves(job, &orb.pyramid));
    EMB_TRY(check_params(&orb));
    return emb_job_submit(job, sizeof orb);
}
