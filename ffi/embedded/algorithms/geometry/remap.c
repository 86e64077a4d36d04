/* Remapping: each output pixel is read where a map says. */
#include "../shared/payload_checks.h"
#include "../shared/sampler.h"
#include "geometry.h"

/* The map, laid out as the sampler takes it. The last block of a row repeats its last point. */
typedef struct {
    int32_t width, height;
    _Alignas(EMB_ALIGNMENT) emb_positions blocks[];
} remap_payload;

static ptrdiff_t blocks_in_row(ptrdiff_t width) {
    return (width + EMB_BLOCK - 1) / EMB_BLOCK;
}

static const emb_positions *block_at(const remap_payload *map, ptrdiff_t x, ptrdiff_t y) {
    return &map->blocks[emb_clamp(y, 0, map->height - 1) * blocks_in_row(map->width) +
                        emb_clamp(x, 0, map->width - 1) / EMB_BLOCK];
}

/* A chroma sample is read in the middle of where its four pixels are. */
static void halve(float *restrict out, const float *upper, const float *lower) {
    for (int i = 0; i < EMB_BLOCK / 2; i++)
        out[i] = (upper[2 * i] + upper[2 * i + 1] + lower[2 * i] + lower[2 * i + 1]) / 8 - 0.25f;
}

static void look_up(const emb_sampler_job *sampler, ptrdiff_t x, ptrdiff_t y, bool halved, emb_positions *positions) {
    const remap_payload *map = emb_job_state(&sampler->job);
    if (!halved) {
        *positions = *block_at(map, x, y);
        return;
    }
    for (int i = 0; i < EMB_BLOCK; i += EMB_BLOCK / 2) {
        const emb_positions *upper = block_at(map, 2 * (x + i), 2 * y), *lower = block_at(map, 2 * (x + i), 2 * y + 1);
        halve(positions->x + i, upper->x, lower->x);
        halve(positions->y + i, upper->y, lower->y);
    }
}

/* Creates a payload in the current context, with a copy of the map: 8 bytes for each output pixel. */
VPIStatus vpiCreateRemap(uint64_t backends, const VPIWarpMap *map, VPIPayload *out) {
    EMB_ENTER();
    int32_t width, height;
    EMB_TRY(emb_warp_map_check(map));
    EMB_TRY(emb_grid_size(&map->grid, &width, &height));
    void *state;
    EMB_TRY(emb_payload_create("Remap", backends,
                               sizeof(remap_payload) + (size_t)(blocks_in_row(width) * height) * sizeof(emb_positions),
                               &state, out));
    remap_payload *payload = state;
    payload->width = width;
    payload->height = height;
    emb_positions *block = payload->blocks;
    for (int32_t y = 0; y < height; y++) {
        const VPIKeypointF32 *points = emb_warp_map_row(map, y);
        for (int32_t x = 0; x < width; x += EMB_BLOCK, block++) {
            for (int i = 0; i < EMB_BLOCK; i++) {
                VPIKeypointF32 point = points[x + i < width ? x + i : width - 1];
                block->x[i] = point.x;
                block->y[i] = point.y;
            }
        }
    }
    return VPI_SUCCESS;
}

/* The output has the size of the map's grid. VPI_PRECISE is accepted, and changes nothing. */
VPIStatus vpiSubmitRemap(VPIStream stream, uint64_t backend, VPIPayload payload, VPIImage input, VPIImage output,
                         VPIInterpolationType interpolation, VPIBorderExtension border, uint64_t flags) {
    static const VPIImageFormat formats[] = {VPI_IMAGE_FORMAT_U8,     VPI_IMAGE_FORMAT_U16,  EMB_LUMA_FORMATS,
                                             EMB_PACKED_RGB_FORMATS,  VPI_IMAGE_FORMAT_NV12, VPI_IMAGE_FORMAT_NV12_ER,
                                             VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    emb_sampler_job sampler = {{.name = "Remap"}, .locate = look_up, .border = border};
    emb_job *job = &sampler.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, payload));
    EMB_TRY(emb_sampler_job_prepare(&sampler, input, output, formats, interpolation));
    const remap_payload *map = emb_job_state(job);
    EMB_TRY(emb_check_payload_size(&job->out, map->width, map->height));
    EMB_TRY(emb_check_border_up_to(job, border, VPI_BORDER_MIRROR));
    EMB_TRY(emb_job_check_flags(job, flags, VPI_PRECISE));
    return emb_job_submit(job, sizeof sampler);
}
