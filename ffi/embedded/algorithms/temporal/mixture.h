/* A mixture of Gaussians for each pixel of a row. */
#ifndef EMB_MIXTURE_H
#define EMB_MIXTURE_H

#include <stddef.h>

#include "../../runtime/float_lanes.h"

enum { EMB_MIXTURE_MODES = 4, EMB_MIXTURE_CHANNELS = 3 };

/* Pixels come in groups of EMB_FLOAT_LANES. A mode is a vector of weights, one of variances, and one of means for each
 * channel. The row holds every group's first mode, then every group's second, so that unused ones are not touched. */
typedef struct {
    emb_floats *modes;
    uint8_t *used; /* for each group, how many modes any of its pixels has */
    ptrdiff_t groups;
    int channels;
} emb_mixture;

typedef struct {
    float rate;
    float least_pace; /* at which a mode's mean and variance follow the pixels that it explains */
    float threshold;
    float shadow; /* the mask's value for one */
    bool finds_shadows;
} emb_learning;

/* `values` has a row of `groups` vectors for each channel. */
void emb_mixture_start(const emb_mixture *row, const emb_floats *values);
void emb_mixture_update(const emb_mixture *row, const emb_learning *learning, const emb_floats *values,
                        emb_floats *mask);
void emb_mixture_background(const emb_mixture *row, emb_floats *values);

#endif
