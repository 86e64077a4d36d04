#include "job.h"

#include <inttypes.h>

#include "array.h"
#include "backend.h"
#include "context.h"
#include "image.h"
#include "stream.h"

/* Whether the format is listed. Of a wrapper's own colour spec, only a YCbCr format's range has to match. */
bool emb_format_in(VPIImageFormat format, const VPIImageFormat *list) {
    bool ycbcr = vpiImageFormatGetColorModel(format) == VPI_COLOR_MODEL_YCbCr;
    VPIColorRange range = vpiColorSpecGetRange(vpiImageFormatGetColorSpec(format));
    for (; *list != VPI_IMAGE_FORMAT_INVALID; list++) {
        VPIColorSpec spec = vpiImageFormatGetColorSpec(*list);
        if (vpiImageFormatSetColorSpec(format, spec) != *list) continue;
        if (!ycbcr || range == vpiColorSpecGetRange(spec)) return true;
    }
    return false;
}

static emb_sample_type sample_type(VPIDataType type, bool wide) {
    if (type == VPI_DATA_TYPE_FLOAT) return EMB_F32;
    if (type == VPI_DATA_TYPE_SIGNED) return wide ? EMB_S16 : EMB_S8;
    return wide ? EMB_U16 : EMB_U8;
}

static emb_frame frame_of(emb_image *image) {
    VPIImageBufferPitchLinear pixels = emb_image_pixels(image);
    emb_frame frame = {.format = image->format,
                       .width = image->rect.width,
                       .height = image->rect.height,
                       .plane_count = pixels.numPlanes};
    for (int i = 0; i < frame.plane_count; i++) {
        frame.planes[i] = (emb_plane){
            .data = pixels.planes[i].data,
            .pitch = pixels.planes[i].pitchBytes,
            .row_bytes = emb_format_row_bytes(frame.format, frame.width, i),
            .width = pixels.planes[i].width,
            .height = pixels.planes[i].height,
            .pixel_bytes = vpiImageFormatGetPlaneBitsPerPixel(frame.format, i) / 8,
            .channels = vpiImageFormatGetPlaneChannelCount(frame.format, i),
        };
    }
    frame.type =
        sample_type(vpiImageFormatGetDataType(frame.format), frame.planes[0].pixel_bytes > frame.planes[0].channels);
    return frame;
}

static VPIStatus check_backend(const emb_object *object, const char *role, uint64_t backend) {
    if (object->flags & backend) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_OPERATION, "The %s backend is not enabled on the %s", emb_backend_name(backend),
                    role);
}

static VPIStatus check_operand(const emb_stream *stream, emb_buffer *buffer, const char *role, uint64_t backend) {
    if (buffer->object.owner != stream->object.owner) {
        return EMB_FAIL(VPI_ERROR_INVALID_CONTEXT, "The %s belongs to another context than the stream", role);
    }
    EMB_TRY(check_backend(&buffer->object, role, backend));
    EMB_TRY(emb_buffer_check_parents(buffer));
    if (emb_buffer_root(buffer)->locks) return EMB_FAIL(VPI_ERROR_BUFFER_LOCKED, "The %s is locked", role);
    return VPI_SUCCESS;
}

static VPIStatus prepare(emb_job *job, VPIStream handle, uint64_t backend, emb_image *input, emb_buffer *output) {
    EMB_FIND(emb_stream, stream, handle);
    if (backend & ~VPI_BACKEND_ALL || __builtin_popcountll(backend) != 1) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s needs exactly one backend, not 0x%" PRIx64, job->name, backend);
    }
    EMB_TRY(check_backend(&stream->object, "stream", backend));
    EMB_TRY(check_operand(stream, &input->buffer, "input", backend));
    EMB_TRY(check_operand(stream, output, "output", backend));
    job->stream = stream;
    job->parallel = ((const emb_context *)stream->object.owner)->parallel;
    job->input = &input->buffer;
    job->output = output;
    job->in = frame_of(input);
    return VPI_SUCCESS;
}

/* It cannot tell when two wrappers share memory: their result is then garbage, but stays within the output. */
static bool overlap(emb_image *first, emb_image *second) {
    VPIRectangleI a = emb_image_rect_in_root(first), b = emb_image_rect_in_root(second);
    return emb_buffer_root(&first->buffer) == emb_buffer_root(&second->buffer) && a.x < b.x + b.width &&
           b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/* Makes the checks that every algorithm from an image to an image needs, and fills in the job. */
VPIStatus emb_job_prepare_image(emb_job *job, VPIStream stream, uint64_t backend, VPIImage input, VPIImage output) {
    EMB_FIND(emb_image, source, input);
    EMB_FIND(emb_image, target, output);
    EMB_TRY(prepare(job, stream, backend, source, &target->buffer));
    if (overlap(source, target)) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The output overlaps the input");
    job->out = frame_of(target);
    return VPI_SUCCESS;
}

/* The same for an algorithm whose output is an array of `type`. */
VPIStatus emb_job_prepare_array(emb_job *job, VPIStream stream, uint64_t backend, VPIImage input, VPIArray output,
                                VPIArrayType type) {
    EMB_FIND(emb_image, source, input);
    EMB_FIND(emb_array, target, output);
    EMB_TRY(prepare(job, stream, backend, source, &target->buffer));
    if (target->elements.type != type) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARRAY_TYPE, "%s needs an output of %s, not %s", job->name,
                        vpiArrayTypeGetName(type), vpiArrayTypeGetName(target->elements.type));
    }
    job->array = target->elements;
    return VPI_SUCCESS;
}

VPIStatus emb_job_refuse_format(const emb_job *job) {
    return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "%s does not take %s images", job->name,
                    emb_format_name(job->in.format).text);
}

VPIStatus emb_job_check_same_format(const emb_job *job) {
    if (job->in.format == job->out.format) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "%s needs an output of the input's format, %s, not %s", job->name,
                    emb_format_name(job->in.format).text, emb_format_name(job->out.format).text);
}

VPIStatus emb_job_check_same_size(const emb_job *job) {
    if (job->in.width == job->out.width && job->in.height == job->out.height) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s needs an output of the input's size, %dx%d, not %dx%d", job->name,
                    job->in.width, job->in.height, job->out.width, job->out.height);
}

VPIStatus emb_job_check_border(const emb_job *job, VPIBorderExtension border) {
    if (border == VPI_BORDER_ZERO || border == VPI_BORDER_CLAMP) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s takes only the borders ZERO and CLAMP", job->name);
}

VPIStatus emb_job_check_flags(const emb_job *job, uint64_t flags, uint64_t allowed) {
    if (!(flags & ~allowed)) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Flags 0x%" PRIx64 " do not apply to %s", flags & ~allowed, job->name);
}
