/* VPI 4: other planes, and a new status whose number is not known. Here it is early, so that the others move. */
#include "vpi4_planes.h"

enum { NOT_SUPPORTED = 2 };

#define SHIM_STATUS renumber

static int renumber(VPIStatus status) {
    return (int)status + ((int)status >= NOT_SUPPORTED);
}

static int32_t shim_vpiGetVersion(void) {
    return VERSION;
}

static const char *shim_vpiStatusGetName(int status) {
    if (status == NOT_SUPPORTED) return "VPI_ERROR_NOT_SUPPORTED";
    return vpiStatusGetName((VPIStatus)(status - (status > NOT_SUPPORTED)));
}

/* The flip modes' values are not known. OTHER_FLIPS exchanges two, which no status betrays. */
static VPIStatus shim_vpiSubmitImageFlip(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output,
                                         VPIFlipMode mode) {
#ifdef OTHER_FLIPS
    if (mode == VPI_FLIP_HORIZ || mode == VPI_FLIP_VERT) mode ^= VPI_FLIP_BOTH;
#endif
    return vpiSubmitImageFlip(stream, backend, input, output, mode);
}
