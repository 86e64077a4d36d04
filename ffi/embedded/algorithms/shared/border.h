/* What lies beyond an image's edge. */
#ifndef EMB_BORDER_H
#define EMB_BORDER_H

#include "../../core/job.h"

/* The index that stands for `index` in a row or column of `size` pixels, or -1 if the border has no pixel there. */
static inline ptrdiff_t emb_border_index(ptrdiff_t index, ptrdiff_t size, VPIBorderExtension border) {
    if (index >= 0 && index < size) return index;
    if (border == VPI_BORDER_ZERO || border == VPI_BORDER_LIMITED) return -1;
    if (border == VPI_BORDER_CLAMP || size == 1) return emb_clamp(index, 0, size - 1);
    ptrdiff_t repeated = border == VPI_BORDER_REFLECT, period = 2 * (size - 1 + repeated);
    index = (index % period + period) % period;
    return index < size ? index : period - repeated - index;
}

/* The borders of every algorithm are the first few of VPI's, up to `last`. */
static inline VPIStatus emb_check_border_up_to(const emb_job *job, VPIBorderExtension border, VPIBorderExtension last) {
    static const char *const lists[] = {
        "the border ZERO", "the borders ZERO and CLAMP", "the borders ZERO, CLAMP and REFLECT",
        "the borders ZERO, CLAMP, REFLECT and MIRROR", "the borders ZERO, CLAMP, REFLECT, MIRROR and LIMITED"};
    if ((unsigned)border <= (unsigned)last) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s takes only %s", job->name, lists[last]);
}

#endif
