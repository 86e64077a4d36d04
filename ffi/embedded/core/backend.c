#include "backend.h"

#include <inttypes.h>

/* Names the lowest backend in the set. */
const char *emb_backend_name(uint64_t backends) {
    static const char *const names[] = {"CPU", "CUDA", "PVA", "VIC", "NVENC", "OFA"};
    for (int bit = 0; bit < EMB_COUNT(names); bit++) {
        if (backends >> bit & 1) return names[bit];
    }
    return "none";
}

/* Turns the flags given for a new object into those that it has. Naming no backend means all that are available.
 * Unavailable ones are dropped, which may leave none, unless VPI_REQUIRE_BACKENDS makes that an error. */
VPIStatus emb_resolve_flags(const emb_class *class, uint64_t available, uint64_t *flags) {
    uint64_t unknown = *flags & ~(VPI_BACKEND_ALL | VPI_REQUIRE_BACKENDS | class->flags);
    if (unknown) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Flags 0x%" PRIx64 " do not apply to the %s", unknown, class->name);
    }
    available &= VPI_BACKEND_ALL;
    uint64_t wanted = *flags & VPI_BACKEND_ALL, missing = wanted & ~available;
    if (*flags & VPI_REQUIRE_BACKENDS) {
        if (!wanted) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Backends are required, but none is named");
        if (missing) {
            return EMB_FAIL(VPI_ERROR_INVALID_OPERATION, "The %s requires the %s backend, which is not available",
                            class->name, emb_backend_name(missing));
        }
    }
    *flags = wanted ? *flags & ~missing : *flags | available;
    return VPI_SUCCESS;
}
