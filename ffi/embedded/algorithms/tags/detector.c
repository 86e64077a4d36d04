#include <stdlib.h>
#include <string.h>

#include "tags.h"

/* Level n is the image halved n times. The full image shows the smallest tags, and the others see through blur and
 * noise. The two rules fail differently: the midrange beside a glint or a shadow, the mean on a dark ground. */
enum { LEVELS = 4 };
static const struct {
    int level;
    tag_threshold rule;
} SEARCHES[] = {{0, TAG_BELOW_MEAN}, {1, TAG_BELOW_MIDRANGE}, {0, TAG_BELOW_MIDRANGE},
                {1, TAG_BELOW_MEAN}, {2, TAG_BELOW_MEAN},     {3, TAG_BELOW_MIDRANGE}};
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
} detector_job;

typedef struct {
    VPIAprilTagDetection *tags;
    size_t count;
    bool out_of_memory;
} tag_list;

typedef struct {
    const detector_payload *payload;
    const emb_plane *levels;
    int scale;
    tag_list found;
} search;

static void append(tag_list *list, const VPIAprilTagDetection *tag) {
    if (!(list->count & (list->count - 1))) { /* it is full at each power of two */
        VPIAprilTagDetection *grown = realloc(list->tags, (2 * list->count + 1) * sizeof *tag);
        list->out_of_memory |= !grown;
        if (!grown) return;
        list->tags = grown;
    }
    list->tags[list->count++] = *tag;
}

static void examine(void *user, const tag_outline *outline) {
    search *own = user;
    const detector_payload *payload = own->payload;
    const emb_plane *image = own->levels;
    int cells = payload->family->side + 2;
    quad shape;
    VPIAprilTagDetection tag;
    if (emb_tag_quad_of(outline, own->scale, &shape) && emb_tag_has_border(image, &shape, cells) &&
        emb_tag_fit_edges(image, &shape, cells, own->scale) &&
        emb_tag_decode(image, &shape, payload->family, payload->max_corrected, &tag) && payload->wanted[tag.id]) {
        append(&own->found, &tag);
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

static double distance(VPIKeypointF32 a, VPIKeypointF32 b) {
    return length((point){a.x - b.x, a.y - b.y});
}

/* Whether two detections are of one tag. A small tag may be printed in the middle of a large one. */
static bool coincide(const VPIAprilTagDetection *a, const VPIAprilTagDetection *b) {
    double size = distance(a->corners[0], a->corners[2]), other = distance(b->corners[0], b->corners[2]);
    double side = fmin(distance(a->corners[0], a->corners[1]), distance(a->corners[1], a->corners[2]));
    return distance(a->center, b->center) < side / 2 && size < 2 * other && other < 2 * size;
}

/* Of the detections of one tag, it keeps the first of those with the fewest corrected bits. */
static void merge(tag_list *all, const tag_list *more) {
    all->out_of_memory |= more->out_of_memory;
    size_t known = all->count;
    for (size_t i = 0; i < more->count; i++) {
        const VPIAprilTagDetection *tag = &more->tags[i];
        size_t same = 0;
        while (same < known && !coincide(&all->tags[same], tag)) same++;
        if (same == known) {
            append(all, tag);
        } else if (tag->correctedBits < all->tags[same].correctedBits) {
            all->tags[same] = *tag;
        }
    }
}

static int by_id_and_place(const void *first, const void *second) {
    const VPIAprilTagDetection *a = first, *b = second;
    if (a->id != b->id) return a->id - b->id;
    float order = a->center.y != b->center.y ? a->center.y - b->center.y : a->center.x - b->center.x;
    return (order > 0) - (order < 0);
}

static VPIStatus run_detector(emb_job *job) {
    detector_payload *payload = emb_job_state(job);
    emb_plane levels[LEVELS] = {job->in.planes[0]};
    for (int i = 1; i < LEVELS; i++) {
        levels[i] = halve(&levels[i - 1], i == 1 ? payload->halved : emb_row(&levels[i - 1], levels[i - 1].height));
    }
    search searches[SEARCH_COUNT], *task = searches;
    for (int i = 0; i < SEARCH_COUNT; i++) searches[i] = (search){payload, levels, 1 << SEARCHES[i].level, {0}};
    VPIStatus status = emb_parallel_for(&job->parallel, (emb_loop){search_band, &task, SEARCH_COUNT, INT32_MAX, 0});
    tag_list all = {0};
    for (int i = 0; i < SEARCH_COUNT; i++) {
        merge(&all, &searches[i].found);
        free(searches[i].found.tags);
    }
    if (all.out_of_memory) status = VPI_ERROR_OUT_OF_MEMORY;
    if (status == VPI_SUCCESS) {
        if (all.count) qsort(all.tags, all.count, sizeof *all.tags, by_id_and_place);
        ptrdiff_t most = emb_clamp(((detector_job *)job)->max_detections, 0, job->array.capacity);
        int32_t count = (int32_t)emb_clamp((ptrdiff_t)all.count, 0, most);
        for (int32_t i = 0; i < count; i++) memcpy(emb_element(&job->array, i), &all.tags[i], sizeof *all.tags);
        emb_job_set_size(&job->array, count);
    }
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
    detector_job detector = {{.name = NAME, .run = run_detector}, max_detections};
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
