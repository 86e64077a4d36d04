#include "job.h"

#include <inttypes.h>
#include <string.h>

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

emb_frame emb_frame_of(const VPIImageBufferPitchLinear *pixels) {
    emb_frame frame = {.format = pixels->format,
                       .width = pixels->planes[0].width,
                       .height = pixels->planes[0].height,
                       .plane_count = pixels->numPlanes};
    for (int i = 0; i < frame.plane_count; i++) {
        frame.planes[i] = (emb_plane){
            .data = pixels->planes[i].data,
            .pitch = pixels->planes[i].pitchBytes,
            .row_bytes = emb_format_row_bytes(frame.format, frame.width, i),
            .width = pixels->planes[i].width,
            .height = pixels->planes[i].height,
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

/* Starts to fill in a job. Its operands are added next. */
VPIStatus emb_job_begin(emb_job *job, VPIStream handle, uint64_t backend) {
    EMB_FIND(emb_stream, stream, handle);
    if (backend & ~VPI_BACKEND_ALL || __builtin_popcountll(backend) != 1) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s needs exactly one backend, not 0x%" PRIx64, job->name, backend);
    }
    EMB_TRY(check_backend(&stream->object, "stream", backend));
    job->stream = stream;
    job->backend = backend;
    job->parallel = ((const emb_context *)stream->object.owner)->parallel;
    return VPI_SUCCESS;
}

/* The same for an algorithm with a payload. A backend of 0 means the payload's. */
VPIStatus emb_job_begin_with(emb_job *job, VPIStream stream, uint64_t backend, VPIPayload handle) {
    EMB_FIND(emb_payload, payload, handle);
    EMB_TRY(emb_job_begin(job, stream, backend ? backend : payload->object.flags & VPI_BACKEND_ALL));
    if (payload->object.owner != job->stream->object.owner) {
        return EMB_FAIL(VPI_ERROR_INVALID_CONTEXT, "The payload belongs to another context than the stream");
    }
    if (strcmp(payload->algorithm, job->name) != 0) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The payload is for %s, not %s", payload->algorithm, job->name);
    }
    if (!(payload->object.flags & job->backend)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The payload is not for the %s backend",
                        emb_backend_name(job->backend));
    }
    job->payload = payload;
    return VPI_SUCCESS;
}

/* Adds an operand, which stays where it is until the job has ended. `role` is its name in messages. */
VPIStatus emb_job_buffer(emb_job *job, emb_buffer *buffer, const char *role, VPILockMode use) {
    if (buffer->object.owner != job->stream->object.owner) {
        return EMB_FAIL(VPI_ERROR_INVALID_CONTEXT, "The %s belongs to another context than the stream", role);
    }
    EMB_TRY(check_backend(&buffer->object, role, job->backend));
    EMB_TRY(emb_buffer_check_parents(buffer));
    const emb_buffer *root = emb_buffer_root(buffer);
    if (root->locks && (use != VPI_LOCK_READ || root->mode != VPI_LOCK_READ)) {
        return EMB_FAIL(VPI_ERROR_BUFFER_LOCKED, "The %s is locked", role);
    }
    if (job->operand_count == EMB_MAX_OPERANDS) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s has too many operands", job->name);
    }
    job->operands[job->operand_count].buffer = buffer;
    job->operands[job->operand_count++].use = use;
    return VPI_SUCCESS;
}

/* It cannot tell when two wrappers share memory: their result is then garbage, but stays within the output. */
static bool overlap(emb_image *first, emb_image *second) {
    VPIRectangleI a = emb_image_rect_in_root(first), b = emb_image_rect_in_root(second);
    return emb_buffer_root(&first->buffer) == emb_buffer_root(&second->buffer) && a.x < b.x + b.width &&
           b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/* Adds an image, and describes it in `frame`. Images that are read must be added before those that are written. */
VPIStatus emb_job_image(emb_job *job, VPIImage handle, const char *role, VPILockMode use, emb_frame *frame) {
    EMB_FIND(emb_image, image, handle);
    EMB_TRY(emb_job_buffer(job, &image->buffer, role, use));
    for (int i = 0; use != VPI_LOCK_READ && i < job->operand_count - 1; i++) {
        emb_buffer *other = job->operands[i].buffer;
        if (other->object.class == &emb_image_class && overlap((emb_image *)other, image)) {
            return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The %s overlaps the input", role);
        }
    }
    VPIImageBufferPitchLinear pixels = emb_image_pixels(image);
    *frame = emb_frame_of(&pixels);
    frame->format = image->format;
    return VPI_SUCCESS;
}

/* Adds an array, and describes it in `elements`. VPI_ARRAY_TYPE_INVALID leaves its type to the caller. */
VPIStatus emb_job_array(emb_job *job, VPIArray handle, const char *role, VPILockMode use, VPIArrayType type,
                        VPIArrayBufferAOS *elements) {
    EMB_FIND(emb_array, array, handle);
    EMB_TRY(emb_job_buffer(job, &array->buffer, role, use));
    if (type != VPI_ARRAY_TYPE_INVALID && array->elements.type != type) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARRAY_TYPE, "%s needs the %s to be of %s, not %s", job->name, role,
                        vpiArrayTypeGetName(type), vpiArrayTypeGetName(array->elements.type));
    }
    *elements = array->elements;
    return VPI_SUCCESS;
}

/* An array's size belongs to the mutex, and an earlier job may still change it. So `run` uses these two. */
int32_t emb_job_get_size(const VPIArrayBufferAOS *array) {
    emb_mutex_lock();
    int32_t size = *array->sizePointer;
    emb_mutex_unlock();
    return (int32_t)emb_clamp(size, 0, array->capacity);
}

void emb_job_set_size(const VPIArrayBufferAOS *array, int32_t size) {
    emb_mutex_lock();
    *array->sizePointer = size;
    emb_mutex_unlock();
}

/* All of the above for an algorithm from an image to an image. */
VPIStatus emb_job_prepare_image(emb_job *job, VPIStream stream, uint64_t backend, VPIImage input, VPIImage output) {
    EMB_TRY(emb_job_begin(job, stream, backend));
    EMB_TRY(emb_job_image(job, input, "input", VPI_LOCK_READ, &job->in));
    return emb_job_image(job, output, "output", VPI_LOCK_WRITE, &job->out);
}

/* The same for an algorithm whose output is an array of `type`. */
VPIStatus emb_job_prepare_array(emb_job *job, VPIStream stream, uint64_t backend, VPIImage input, VPIArray output,
                                VPIArrayType type) {
    EMB_TRY(emb_job_begin(job, stream, backend));
    EMB_TRY(emb_job_image(job, input, "input", VPI_LOCK_READ, &job->in));
    return emb_job_array(job, output, "output", VPI_LOCK_WRITE, type, &job->array);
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
