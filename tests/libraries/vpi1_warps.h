/* VPI 1's warps: a warp map with a pitch of 16 bits, and a perspective warp that needs a payload. */
#include "abi/vpi_geometry.h"
#include "core/job.h"

typedef struct {
    VPIWarpGrid grid;
    int16_t numHorizPoints, numVertPoints, pitchBytes;
    VPIKeypointF32 *keypoints;
} V1WarpMap;

static VPIWarpMap widen_map(const V1WarpMap *map) {
    return (VPIWarpMap){map->grid, map->numHorizPoints, map->numVertPoints, map->pitchBytes, map->keypoints};
}

static V1WarpMap narrow_map(VPIWarpMap map) {
    return (V1WarpMap){map.grid, map.numHorizPoints, map.numVertPoints, (int16_t)map.pitchBytes, map.keypoints};
}

static VPIStatus shim_vpiWarpMapAllocData(V1WarpMap *map) {
    VPIWarpMap wide = widen_map(map);
    EMB_TRY(vpiWarpMapAllocData(&wide));
    *map = narrow_map(wide);
    return VPI_SUCCESS;
}

static void shim_vpiWarpMapFreeData(V1WarpMap *map) {
    VPIWarpMap wide = widen_map(map);
    vpiWarpMapFreeData(&wide);
    *map = narrow_map(wide);
}

static VPIStatus shim_vpiWarpMapGenerateIdentity(V1WarpMap *map) {
    VPIWarpMap wide = widen_map(map);
    return vpiWarpMapGenerateIdentity(&wide);
}

static VPIStatus shim_vpiWarpMapGenerateFromFisheyeLensDistortionModel(const VPICameraIntrinsic in,
                                                                       const VPICameraExtrinsic pose,
                                                                       const VPICameraIntrinsic out, const void *model,
                                                                       V1WarpMap *map) {
    VPIWarpMap wide = widen_map(map);
    return vpiWarpMapGenerateFromFisheyeLensDistortionModel(in, pose, out, model, &wide);
}

static VPIStatus shim_vpiWarpMapGenerateFromPolynomialLensDistortionModel(const VPICameraIntrinsic in,
                                                                          const VPICameraExtrinsic pose,
                                                                          const VPICameraIntrinsic out,
                                                                          const void *model, V1WarpMap *map) {
    VPIWarpMap wide = widen_map(map);
    return vpiWarpMapGenerateFromPolynomialLensDistortionModel(in, pose, out, model, &wide);
}

static VPIStatus shim_vpiCreateRemap(uint32_t backends, const V1WarpMap *map, VPIPayload *out) {
    VPIWarpMap wide = widen_map(map);
    return vpiCreateRemap(backends, &wide, out);
}

static VPIStatus shim_vpiCreatePerspectiveWarp(uint32_t backends, VPIPayload *out) {
    EMB_ENTER();
    void *state;
    return emb_payload_create("PerspectiveWarp", backends, 1, &state, out);
}

static VPIStatus check_warp_payload(VPIStream stream, uint32_t backend, VPIPayload payload) {
    EMB_ENTER();
    return emb_job_begin_with(&(emb_job){.name = "PerspectiveWarp"}, stream, backend, payload);
}

/* No flag's value is recorded, so none is taken. */
static VPIStatus shim_vpiSubmitPerspectiveWarp(VPIStream stream, uint32_t backend, VPIPayload payload, VPIImage input,
                                               const VPIPerspectiveTransform matrix, VPIImage output,
                                               VPIInterpolationType interpolation, VPIBorderExtension border,
                                               uint32_t flags) {
    EMB_TRY(check_warp_payload(stream, backend, payload));
    if (flags) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Unknown flags");
    return vpiSubmitPerspectiveWarp(stream, backend, input, matrix, output, NULL, interpolation, border, 0);
}
