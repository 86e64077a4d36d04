/* VPI 3 that can describe no context. */
#include "shim.h"

static VPIStatus shim_vpiContextGetFlags(VPIContext handle, uint64_t *flags) {
    (void)handle, (void)flags;
    return EMB_FAIL(VPI_ERROR_INVALID_CONTEXT, "No device was found");
}
