/* VPI 3 as it is documented to behave on a Jetson Orin, with CPU, CUDA, PVA and VIC. All of them compute on the CPU.
 *
 * It knows no algorithm by name but those that VIC does differently: tests/support/orin.ts turns the facts into
 * `orin_rules`, and makes each function that takes a backend call orin_admit() first. */
#include "orin_memory.h"
#include "orin_rules.h"
#include "orin_vic.h"

#define ORIN_BACKENDS (VPI_BACKEND_CPU | VPI_BACKEND_CUDA | VPI_BACKEND_PVA | VPI_BACKEND_VIC)

SHIM_WRAP(emb_platform_backends);

uint64_t __wrap_emb_platform_backends(void) {
    return ORIN_BACKENDS;
}

/* Contexts. The global one has a handle that only GetCurrent tells, and its constant is not taken for it. */

static char global_handle;

static VPIContext embedded_handle(VPIContext handle) {
    if (handle == VPI_GLOBAL_CONTEXT) return (VPIContext)&global_handle;
    return handle == (VPIContext)&global_handle ? VPI_GLOBAL_CONTEXT : handle;
}

static VPIStatus shim_vpiContextGetCurrent(VPIContext *out) {
    EMB_TRY(vpiContextGetCurrent(out));
    if (*out == VPI_GLOBAL_CONTEXT) *out = (VPIContext)&global_handle;
    return VPI_SUCCESS;
}

static VPIStatus shim_vpiContextGetFlags(VPIContext handle, uint64_t *flags) {
    return vpiContextGetFlags(embedded_handle(handle), flags);
}

static VPIStatus shim_vpiContextSetParallelFor(VPIContext handle, const VPIParallelForConfig *config) {
    return vpiContextSetParallelFor(embedded_handle(handle), config);
}

/* Images */

/* A new image loses PVA and VIC if none of their algorithms takes its format. */
static VPIStatus drop_backends(VPIImage handle) {
    EMB_ENTER();
    EMB_FIND(emb_image, image, handle);
    emb_object *object = &image->buffer.object;
    uint64_t dropped = object->flags & (VPI_BACKEND_PVA | VPI_BACKEND_VIC) & ~orin_backends_taking(image->format);
    object->flags &= ~dropped;
    if (!dropped || !(object->flags & VPI_REQUIRE_BACKENDS)) return VPI_SUCCESS;
    emb_name format = emb_format_name(image->format);
    emb_object_destroy(object);
    return EMB_FAIL(VPI_ERROR_INVALID_OPERATION, "The %s backend cannot hold %s", emb_backend_name(dropped),
                    format.text);
}

static VPIStatus shim_vpiImageCreate(int32_t width, int32_t height, VPIImageFormat format, uint64_t flags,
                                     VPIImage *out) {
    EMB_TRY(vpiImageCreate(width, height, format, flags, out));
    return drop_backends(*out);
}

static VPIStatus shim_vpiImageCreateWrapper(const VPIImageData *data, const VPIImageWrapperParams *params,
                                            uint64_t flags, VPIImage *out) {
    EMB_TRY(vpiImageCreateWrapper(data, params, flags, out));
    return drop_backends(*out);
}

static VPIStatus check_viewable(VPIImage handle) {
    EMB_ENTER();
    EMB_FIND(emb_image, image, handle);
    const emb_buffer *root = emb_buffer_root(&image->buffer);
    if (root->is_wrapper || !(root->object.flags & (VPI_BACKEND_PVA | VPI_BACKEND_VIC))) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A view's parent must be a wrapper, or have only CPU and CUDA");
}

static VPIStatus shim_vpiImageCreateView(VPIImage parent, const VPIRectangleI *rect, uint64_t flags, VPIImage *out) {
    EMB_TRY(check_viewable(parent));
    return vpiImageCreateView(parent, rect, flags, out);
}

static VPIStatus shim_vpiImageSetView(VPIImage view, VPIImage parent, const VPIRectangleI *rect) {
    EMB_TRY(check_viewable(parent));
    return vpiImageSetView(view, parent, rect);
}

/* Jobs */

static _Thread_local int32_t submits[ORIN_BACKENDS + 1];

VPIStatus __wrap_emb_job_submit(const emb_job *job, size_t size) {
    EMB_TRY(orin_check_job(job));
    device_job *wrapped = new_device_job(job, size);
    VPIStatus status = __real_emb_job_submit(&wrapped->job, sizeof *wrapped + size);
    free(wrapped);
    if (status == VPI_SUCCESS) submits[job->backend]++;
    return status;
}

/* For tests: how many jobs one backend has accepted from this thread. */
__attribute__((visibility("default"))) int32_t vpiTestSubmits(uint64_t backend);

int32_t vpiTestSubmits(uint64_t backend) {
    return submits[backend & ORIN_BACKENDS];
}
