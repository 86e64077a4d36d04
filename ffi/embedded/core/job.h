/* A job is one submitted algorithm. Its vpiSubmit function sets `name` and `run`, prepares it, checks its own rules and
 * submits it. All that can be refused is refused there; `run` later sees only memory, and runs without the mutex. */
#ifndef EMB_JOB_H
#define EMB_JOB_H

#include "../formats/format.h"
#include "../runtime/parallel.h"
#include "../runtime/samples.h"
#include "buffer.h"
#include "payload.h"

typedef struct {
    unsigned char *data;
    ptrdiff_t pitch, row_bytes;
    int32_t width, height;
    int pixel_bytes, channels;
} emb_plane;

typedef struct {
    VPIImageFormat format;
    int32_t width, height;
    emb_sample_type type; /* meaningful for the formats that algorithms compute on */
    int plane_count;
    emb_plane planes[EMB_MAX_PLANES];
} emb_frame;

enum { EMB_MAX_OPERANDS = 8 };

typedef struct emb_job {
    const char *name;
    VPIStatus (*run)(struct emb_job *);
    /* The main operands. An algorithm with more keeps them in its own struct, which begins with the job. */
    emb_frame in, out;
    VPIArrayBufferAOS array;
    VPIParallelForConfig parallel;
    uint64_t backend;
    emb_payload *payload; /* NULL if it has none */
    struct {
        emb_buffer *buffer;
        VPILockMode use;
    } operands[EMB_MAX_OPERANDS];
    int operand_count;
    struct emb_stream *stream;
    struct emb_job *next;
} emb_job;

/* The memory that emb_payload_create() gave. Only `run` may change it. */
static inline void *emb_job_state(const emb_job *job) {
    return job->payload->state.data;
}

static inline void *emb_element(const VPIArrayBufferAOS *array, ptrdiff_t index) {
    return (unsigned char *)array->data + index * array->strideBytes;
}

static inline unsigned char *emb_row(const emb_plane *plane, ptrdiff_t y) {
    return plane->data + y * plane->pitch;
}

/* Lists of formats end with VPI_IMAGE_FORMAT_INVALID. These are the parts that several algorithms share. */
#define EMB_PLAIN_INTEGER_FORMATS VPI_IMAGE_FORMAT_U8, VPI_IMAGE_FORMAT_S8, VPI_IMAGE_FORMAT_U16, VPI_IMAGE_FORMAT_S16
#define EMB_LUMA_FORMATS VPI_IMAGE_FORMAT_Y8, VPI_IMAGE_FORMAT_Y8_ER, VPI_IMAGE_FORMAT_Y16, VPI_IMAGE_FORMAT_Y16_ER
#define EMB_PACKED_RGB_FORMATS \
    VPI_IMAGE_FORMAT_RGB8, VPI_IMAGE_FORMAT_BGR8, VPI_IMAGE_FORMAT_RGBA8, VPI_IMAGE_FORMAT_BGRA8
#define EMB_PLANAR_RGB_FORMATS \
    VPI_IMAGE_FORMAT_RGB8p, VPI_IMAGE_FORMAT_BGR8p, VPI_IMAGE_FORMAT_RGBA8p, VPI_IMAGE_FORMAT_BGRA8p

bool emb_format_in(VPIImageFormat format, const VPIImageFormat *list);

VPIStatus emb_job_begin(emb_job *job, VPIStream stream, uint64_t backend);
VPIStatus emb_job_begin_with(emb_job *job, VPIStream stream, uint64_t backend, VPIPayload payload);
VPIStatus emb_job_buffer(emb_job *job, emb_buffer *buffer, const char *role, VPILockMode use);
VPIStatus emb_job_image(emb_job *job, VPIImage handle, const char *role, VPILockMode use, emb_frame *frame);
VPIStatus emb_job_array(emb_job *job, VPIArray handle, const char *role, VPILockMode use, VPIArrayType type,
                        VPIArrayBufferAOS *elements);
emb_frame emb_frame_of(const VPIImageBufferPitchLinear *pixels);
int32_t emb_job_get_size(const VPIArrayBufferAOS *array);
void emb_job_set_size(const VPIArrayBufferAOS *array, int32_t size);

VPIStatus emb_job_prepare_image(emb_job *job, VPIStream stream, uint64_t backend, VPIImage input, VPIImage output);
VPIStatus emb_job_prepare_array(emb_job *job, VPIStream stream, uint64_t backend, VPIImage input, VPIArray output,
                                VPIArrayType type);
VPIStatus emb_job_refuse_format(const emb_job *job);
VPIStatus emb_job_check_same_format(const emb_job *job);
VPIStatus emb_job_check_same_size(const emb_job *job);
VPIStatus emb_job_check_border(const emb_job *job, VPIBorderExtension border);
VPIStatus emb_job_check_flags(const emb_job *job, uint64_t flags, uint64_t allowed);

/* stream.c */
VPIStatus emb_job_submit(const emb_job *prepared, size_t size);

#endif
