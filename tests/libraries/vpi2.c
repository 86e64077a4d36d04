/* VPI 2: the layouts of VPI 3, with fewer array types. */
#include "shim.h"

static int32_t shim_vpiGetVersion(void) {
    return VERSION;
}

static int shim_vpiArrayTypeGetSize(VPIArrayType type) {
    return type <= VPI_ARRAY_TYPE_KEYPOINT_UQ1616 ? vpiArrayTypeGetSize(type) : 0;
}

static VPIStatus check_type(VPIArrayType type) {
    if (shim_vpiArrayTypeGetSize(type)) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARRAY_TYPE, "%d is not an array type", (int)type);
}

static VPIStatus shim_vpiArrayCreate(int32_t capacity, VPIArrayType type, uint64_t flags, VPIArray *out) {
    EMB_TRY(check_type(type));
    return vpiArrayCreate(capacity, type, flags, out);
}

static VPIStatus shim_vpiArrayCreateWrapper(const VPIArrayData *data, uint64_t flags, VPIArray *out) {
    EMB_NOT_NULL(data);
    EMB_TRY(check_type(data->buffer.aos.type));
    return vpiArrayCreateWrapper(data, flags, out);
}
