/* The perspective warp. */
#include "../shared/sampler.h"
#include "geometry.h"

typedef struct {
    emb_sampler_job sampler;
    emb_matrix back; /* from the output to the input */
} warp_job;

/* A block's start is found in doubles, and only the steps within it in floats. */
static void project(const emb_sampler_job *sampler, ptrdiff_t x, ptrdiff_t y, bool halved, emb_positions *positions) {
    const emb_matrix *back = &((const warp_job *)sampler)->back;
    double scale = halved ? 2 : 1, shift = halved ? 0.5 : 0;
    float start[3], step[3];
    for (int i = 0; i < 3; i++) {
        start[i] = (float)(back->at[i][0] * ((double)x * scale + shift) + back->at[i][1] * ((double)y * scale + shift) +
                           back->at[i][2]);
        step[i] = (float)(back->at[i][0] * scale);
    }
    for (int i = 0; i < EMB_BLOCK; i++) {
        float depth = emb_multiply_add(step[2], (float)i, start[2]);
        positions->x[i] = emb_multiply_add(step[0], (float)i, start[0]) / depth;
        positions->y[i] = emb_multiply_add(step[1], (float)i, start[1]) / depth;
    }
    if (!halved) return;
    for (int i = 0; i < EMB_BLOCK; i++) {
        positions->x[i] = positions->x[i] / 2 - 0.25f;
        positions->y[i] = positions->y[i] / 2 - 0.25f;
    }
}

/* A homography's scale means nothing, so it is brought to where floats hold it. A power of two rounds nothing. */
static void normalise(emb_matrix *matrix) {
    double largest = 0;
    for (int i = 0; i < 9; i++) largest = fmax(largest, fabs(matrix->at[i / 3][i % 3]));
    int exponent;
    frexp(largest, &exponent);
    for (int i = 0; i < 9; i++) matrix->at[i / 3][i % 3] = ldexp(matrix->at[i / 3][i % 3], -exponent);
}

static VPIStatus check_grid(const emb_job *job, const VPIWarpGrid *grid) {
    int32_t width, height;
    EMB_TRY(emb_grid_size(grid, &width, &height));
    if (width == job->out.width && height == job->out.height) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The grid must have the output's size, %dx%d, not %dx%d",
                    job->out.width, job->out.height, width, height);
}

/* The matrix leads from the input to the output, or back with VPI_WARP_INVERSE. `grid` may be NULL. VPI_PRECISE is
 * accepted, and changes nothing. */
VPIStatus vpiSubmitPerspectiveWarp(VPIStream stream, uint64_t backend, VPIImage input,
                                   const VPIPerspectiveTransform matrix, VPIImage output, const VPIWarpGrid *grid,
                                   VPIInterpolationType interpolation, VPIBorderExtension border, uint64_t flags) {
    static const VPIImageFormat formats[] = {
        EMB_PLAIN_INTEGER_FORMATS, EMB_PACKED_RGB_FORMATS,   VPI_IMAGE_FORMAT_F32,    VPI_IMAGE_FORMAT_Y8_ER,
        VPI_IMAGE_FORMAT_Y16_ER,   VPI_IMAGE_FORMAT_NV12_ER, VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    warp_job warp = {.sampler = {{.name = "PerspectiveWarp"}, .locate = project, .border = border}};
    emb_job *job = &warp.sampler.job;
    EMB_TRY(emb_job_begin(job, stream, backend));
    EMB_TRY(emb_sampler_job_prepare(&warp.sampler, input, output, formats, interpolation));
    EMB_TRY(emb_check_border_up_to(job, border, VPI_BORDER_ZERO));
    EMB_TRY(emb_job_check_flags(job, flags, VPI_WARP_INVERSE | VPI_PRECISE));
    if (grid) EMB_TRY(check_grid(job, grid));
    EMB_TRY(emb_matrix_read((const float *)matrix, 3, 3, "matrix", &warp.back));
    if (!(flags & VPI_WARP_INVERSE)) EMB_TRY(emb_matrix_invert(&warp.back, "matrix"));
    normalise(&warp.back);
    return emb_job_submit(job, sizeof warp);
}
