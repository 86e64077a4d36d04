/* What the library says about itself. */
#include "backend.h"

int32_t vpiGetVersion(void) {
    return 3 * 1000000 + 2 * 10000 + 4 * 100;
}

/* Counts the live images, arrays, streams, payloads and contexts, less the global one. VPI has no such function, so
 * its presence also tells this library from NVIDIA's. */
int32_t vpiEmbeddedLiveObjects(void) {
    emb_mutex_lock();
    int32_t count = emb_object_count();
    emb_mutex_unlock();
    return count;
}

uint64_t emb_platform_backends(void) {
    return VPI_BACKEND_CPU;
}
