#include "points.h"

/* Reads a rectangle of a grey frame as floats. What lies outside the frame is the nearest pixel. */
void emb_patch_load(float *patch, const emb_frame *frame, ptrdiff_t left, ptrdiff_t top, int width, int height) {
    unsigned char samples[EMB_MAX_PATCH * EMB_MAX_PATCH * sizeof(uint16_t)], *next = samples;
    ptrdiff_t size = frame->planes->pixel_bytes;
    bool inside = left >= 0 && left + width <= frame->width;
    for (ptrdiff_t y = top; y < top + height; y++) {
        const unsigned char *row = emb_row(frame->planes, emb_clamp(y, 0, frame->height - 1));
        if (inside) {
            for (ptrdiff_t i = left * size; i < (left + width) * size; i += EMB_PATCH_STEP, next += EMB_PATCH_STEP)
                memcpy(next, row + i, EMB_PATCH_STEP);
            continue;
        }
        for (ptrdiff_t x = left; x < left + width; x++) {
            const unsigned char *pixel = row + emb_clamp(x, 0, frame->width - 1) * size;
            *next++ = pixel[0];
            if (size > 1) *next++ = pixel[1];
        }
    }
    emb_samples_sum(patch, frame->type, &(emb_term){samples, 1}, 1, 0, width * height);
}

/* Puts `rank` in the heap's gap at `at`, or below it. */
static void sink(emb_ranking *ranking, ptrdiff_t at, emb_rank rank) {
    emb_rank *ranks = ranking->ranks;
    for (ptrdiff_t child; (child = 2 * at + 1) < ranking->count; at = child) {
        if (child + 1 < ranking->count) child += ranks[child + 1] > ranks[child];
        if (ranks[child] < rank) break;
        ranks[at] = ranks[child];
    }
    ranks[at] = rank;
}

/* Rearranges the ranks. */
emb_ranking emb_ranking_of(emb_rank *ranks, ptrdiff_t count) {
    emb_ranking ranking = {ranks, count};
    for (ptrdiff_t i = count / 2; i-- > 0;) sink(&ranking, i, ranks[i]);
    return ranking;
}

/* There must be one left. */
emb_rank emb_ranking_take(emb_ranking *ranking) {
    emb_rank best = ranking->ranks[0];
    ranking->count--;
    sink(ranking, 0, ranking->ranks[ranking->count]);
    return best;
}

/* As emb_job_array(), for the algorithms to which the wrong type is an invalid argument. */
VPIStatus emb_job_list(emb_job *job, VPIArray handle, const char *role, VPILockMode use, VPIArrayType type,
                       VPIArrayBufferAOS *elements) {
    EMB_TRY(emb_job_array(job, handle, role, use, VPI_ARRAY_TYPE_INVALID, elements));
    if (elements->type == type) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s needs the %s to be of %s", job->name, role,
                    vpiArrayTypeGetName(type));
}

/* Adds an array of keypoints, plain or pyramidal. */
VPIStatus emb_job_keypoints(emb_job *job, VPIArray handle, const char *role, VPILockMode use,
                            VPIArrayBufferAOS *elements) {
    EMB_TRY(emb_job_array(job, handle, role, use, VPI_ARRAY_TYPE_INVALID, elements));
    if (elements->type == VPI_ARRAY_TYPE_KEYPOINT_F32 || elements->type == VPI_ARRAY_TYPE_PYRAMIDAL_KEYPOINT_F32)
        return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARRAY_TYPE, "%s needs the %s to be keypoints of floats, not %s", job->name, role,
                    vpiArrayTypeGetName(elements->type));
}

VPIStatus emb_check_room(const VPIArrayBufferAOS *array, const char *role, int32_t needed) {
    if (array->capacity >= needed) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The capacity of the %s must be at least %d, but is %d", role, needed,
                    array->capacity);
}

/* NaN is in no range. */
VPIStatus emb_check_range(const char *name, double value, double least, double most) {
    if (value >= least && value <= most) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The %s must be from %g to %g, but is %g", name, least, most, value);
}
