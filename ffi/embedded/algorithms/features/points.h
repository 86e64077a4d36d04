/* What the algorithms on points share. */
#ifndef EMB_POINTS_H
#define EMB_POINTS_H

#include <string.h>

#include "../../abi/vpi_features.h"
#include "../../core/job.h"

/* A patch's width is a multiple of the step. */
enum { EMB_PATCH_STEP = 8, EMB_MAX_PATCH = 40 };

void emb_patch_load(float *patch, const emb_frame *frame, ptrdiff_t left, ptrdiff_t top, int width, int height);

/* A corner as one number, which is greater for a better score, and then for an earlier pixel. */
typedef uint64_t emb_rank;

/* `score` must not be negative, so that its bits order as it does. */
static inline emb_rank emb_rank_of(float score, ptrdiff_t pixel) {
    uint32_t bits;
    memcpy(&bits, &score, sizeof bits);
    return (uint64_t)bits << 32 | (uint32_t)~pixel;
}

static inline float emb_rank_score(emb_rank rank) {
    float score;
    memcpy(&score, &(uint32_t){(uint32_t)(rank >> 32)}, sizeof score);
    return score;
}

static inline int32_t emb_rank_pixel(emb_rank rank) {
    return (int32_t) ~(uint32_t)rank;
}

/* Gives out its ranks from the best down, sorting no more than is asked for. */
typedef struct {
    emb_rank *ranks;
    ptrdiff_t count;
} emb_ranking;

emb_ranking emb_ranking_of(emb_rank *ranks, ptrdiff_t count);
emb_rank emb_ranking_take(emb_ranking *ranking);

/* Elements go through memcpy, as a wrapper may have them at any address. */
#define EMB_GET(array, index, value) memcpy(&(value), emb_element(array, index), sizeof(value))
#define EMB_PUT(array, index, value) memcpy(emb_element(array, index), &(value), sizeof(value))

VPIStatus emb_job_list(emb_job *job, VPIArray handle, const char *role, VPILockMode use, VPIArrayType type,
                       VPIArrayBufferAOS *elements);
VPIStatus emb_job_keypoints(emb_job *job, VPIArray handle, const char *role, VPILockMode use,
                            VPIArrayBufferAOS *elements);
VPIStatus emb_check_room(const VPIArrayBufferAOS *array, const char *role, int32_t needed);
VPIStatus emb_check_range(const char *name, double value, double least, double most);

#endif
