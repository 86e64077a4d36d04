#ifndef EMB_LUCAS_KANADE_H
#define EMB_LUCAS_KANADE_H

#include "../../core/pyramid.h"

typedef struct {
    emb_levels previous, current;
    int window, iterations;
    float epsilon; /* a shorter step ends a level's search */
} emb_tracker;

bool emb_track(const emb_tracker *tracker, VPIKeypointF32 from, VPIKeypointF32 *to);

#endif
