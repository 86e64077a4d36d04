/* Loops spread over threads. Nothing here needs or takes the objects' mutex. */
#ifndef EMB_PARALLEL_H
#define EMB_PARALLEL_H

#include <stdbool.h>
#include <stddef.h>

#include "../abi/vpi.h"

/* A loop over rows, cut into bands that may run at the same time. */
typedef struct {
    /* Does rows `top` to `bottom` - 1. `scratch` is the band's own: zeroed, and aligned for any vector. */
    void (*band)(const void *task, int32_t top, int32_t bottom, void *scratch);
    const void *task;
    int32_t rows;
    int32_t row_cost; /* in pixels; small loops are not worth cutting */
    size_t scratch_size;
} emb_loop;

VPIStatus emb_parallel_for(const VPIParallelForConfig *config, emb_loop loop);

#endif
