/* Convolution with a kernel of weights, whole or as a row and a column. */
#include "../../abi/vpi_filters.h"
#include "../shared/window.h"

/* The weights are flipped, so that they lie as the window does. */
typedef struct {
    emb_window_job filter;
    float weights[EMB_MAX_CELLS]; /* of a separable kernel, its row */
    float column[EMB_MAX_KERNEL];
} convolution_job;

static void whole_row(const emb_window_job *filter, const emb_window *window, void *out) {
    const float *weights = ((const convolution_job *)filter)->weights;
    emb_term terms[EMB_MAX_CELLS];
    int count = 0;
    for (int row = 0; row < filter->shape.height; row++) {
        for (int column = 0; column < filter->shape.width; column++, count++) {
            terms[count] = (emb_term){(const float *)window->rows[row] + column, weights[count]};
        }
    }
    float *sums = emb_window_spare(window, 0);
    emb_sum_weighted(sums, terms, count, window->plane->width);
    emb_samples_store(out, filter->job.out.type, sums, false, window->plane->width);
}

static void separable_row(const emb_window_job *filter, const emb_window *window, void *out) {
    const convolution_job *convolution = (const convolution_job *)filter;
    float *sums = emb_window_spare(window, 0);
    emb_window_correlate(window, convolution->weights, convolution->column, emb_window_spare(window, 1), sums);
    emb_samples_store(out, window->type, sums, false, window->plane->width);
}

static VPIStatus take_weights(float *flipped, const float *kernel, int count) {
    EMB_NOT_NULL(kernel);
    for (int i = 0; i < count; i++) {
        if (!isfinite(kernel[i])) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A kernel's weights must be finite");
        flipped[count - 1 - i] = kernel[i];
    }
    return VPI_SUCCESS;
}

/* Convolves with a row-major kernel, whose weights are used as they are. The output has the input's format, or F32. */
VPIStatus vpiSubmitConvolution(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, const float *kernel,
                               int32_t width, int32_t height, VPIBorderExtension border) {
    static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, EMB_LUMA_FORMATS, VPI_IMAGE_FORMAT_F32,
                                             VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    convolution_job convolution = {
        .filter = {{.name = "Convolution"}, {width, height, border, .floats = true, .spare_rows = 1}, whole_row}};
    emb_job *job = &convolution.filter.job;
    EMB_TRY(emb_window_job_prepare(&convolution.filter, stream, backend, input, output, formats, VPI_BORDER_CLAMP));
    if (job->out.format != VPI_IMAGE_FORMAT_F32) EMB_TRY(emb_job_check_same_format(job));
    EMB_TRY(take_weights(convolution.weights, kernel, width * height));
    return emb_job_submit(job, sizeof convolution);
}

/* Convolves with the product of a row and a column. Nothing is rounded between the two passes. */
VPIStatus vpiSubmitSeparableConvolution(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output,
                                        const float *kernel_x, int32_t width, const float *kernel_y, int32_t height,
                                        VPIBorderExtension border) {
    static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, EMB_LUMA_FORMATS, VPI_IMAGE_FORMAT_F32,
                                             EMB_PLANAR_RGB_FORMATS, VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    convolution_job convolution = {.filter = {{.name = "SeparableConvolution"},
                                              {width, height, border, .floats = true, .spare_rows = 2},
                                              separable_row}};
    emb_job *job = &convolution.filter.job;
    EMB_TRY(emb_window_job_prepare(&convolution.filter, stream, backend, input, output, formats, VPI_BORDER_CLAMP));
    EMB_TRY(emb_job_check_same_format(job));
    if (job->in.plane_count > 1 && (width < 3 || height < 3)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s needs a kernel of at least 3x3 for %s, not %dx%d", job->name,
                        emb_format_name(job->in.format).text, width, height);
    }
    EMB_TRY(take_weights(convolution.weights, kernel_x, width));
    EMB_TRY(take_weights(convolution.column, kernel_y, height));
    return emb_job_submit(job, sizeof convolution);
}
