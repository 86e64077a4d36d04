/* A pyramid holds an image at several sizes. Only algorithms read and write it. */
#ifndef EMB_PYRAMID_H
#define EMB_PYRAMID_H

#include "../abi/vpi_features.h"
#include "job.h"

typedef struct {
    int count;
    float scale;
    emb_frame levels[VPI_MAX_PYRAMID_LEVEL_COUNT];
} emb_levels;

VPIStatus emb_pyramid_check_levels(int32_t count, float scale);
VPIStatus emb_job_pyramid(emb_job *job, VPIPyramid handle, const char *role, VPILockMode use, emb_levels *levels);
VPIStatus emb_job_check_octaves(const emb_job *job, const emb_levels *levels);

#endif
