#include "array.h"

#include "context.h"

const emb_class emb_array_class = {
    .name = "array",
    .size = sizeof(emb_array),
    .flags = EMB_COMMON_FLAGS,
    .close = emb_buffer_close,
    .dispose = emb_buffer_dispose,
};

static VPIStatus check_shape(VPIArrayType type, int32_t capacity) {
    if (!vpiArrayTypeGetSize(type)) return EMB_FAIL(VPI_ERROR_INVALID_ARRAY_TYPE, "%d is not an array type", (int)type);
    if (capacity < 0) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Capacity must not be negative, but is %d", capacity);
    return VPI_SUCCESS;
}

static VPIStatus check_size(int32_t size, int32_t capacity) {
    if (size >= 0 && size <= capacity) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Size must be from 0 to the capacity, %d, but is %d", capacity, size);
}

static VPIStatus check_buffer_type(VPIArrayBufferType type) {
    if (type == VPI_ARRAY_BUFFER_HOST_AOS) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Buffer type %d is not available: only host memory is", (int)type);
}

static VPIStatus check_wrapped(const VPIArrayData *data) {
    EMB_NOT_NULL(data);
    EMB_TRY(check_buffer_type(data->bufferType));
    const VPIArrayBufferAOS *aos = &data->buffer.aos;
    EMB_TRY(check_shape(aos->type, aos->capacity));
    EMB_NOT_NULL(aos->data);
    EMB_NOT_NULL(aos->sizePointer);
    int element = vpiArrayTypeGetSize(aos->type);
    if (aos->strideBytes < element || aos->strideBytes % element) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT,
                        "The stride must be a positive multiple of the element's %d bytes, but is %d", element,
                        aos->strideBytes);
    }
    return check_size(*aos->sizePointer, aos->capacity);
}

/* Creates an empty array in the current context. Its elements have no padding between them. */
VPIStatus vpiArrayCreate(int32_t capacity, VPIArrayType type, uint64_t flags, VPIArray *out) {
    EMB_ENTER();
    EMB_NOT_NULL(out);
    EMB_TRY(check_shape(type, capacity));
    emb_object *object;
    EMB_TRY(emb_context_create_object(&emb_array_class, flags, &object));
    emb_array *array = (emb_array *)object;
    int stride = vpiArrayTypeGetSize(type);
    EMB_TRY(emb_buffer_allocate(&array->buffer, (size_t)capacity * (size_t)stride));
    array->elements = (VPIArrayBufferAOS){type, &array->own_size, capacity, stride, array->buffer.storage.data};
    *out = object->handle;
    return VPI_SUCCESS;
}

/* Creates an array over the caller's memory, always with the CPU backend. Nothing is copied: the elements and the
 * integer behind sizePointer must both outlive the array. */
VPIStatus vpiArrayCreateWrapper(const VPIArrayData *data, uint64_t flags, VPIArray *out) {
    EMB_ENTER();
    EMB_NOT_NULL(out);
    EMB_TRY(check_wrapped(data));
    emb_object *object;
    EMB_TRY(emb_context_create_object(&emb_array_class, flags, &object));
    object->flags |= VPI_BACKEND_CPU;
    emb_array *array = (emb_array *)object;
    array->buffer.is_wrapper = true;
    array->elements = data->buffer.aos;
    *out = object->handle;
    return VPI_SUCCESS;
}

/* Points an idle wrapper at other memory of the same type and capacity. The stride may differ. */
VPIStatus vpiArraySetWrapper(VPIArray handle, const VPIArrayData *data) {
    EMB_ENTER();
    EMB_FIND(emb_array, array, handle);
    EMB_TRY(emb_buffer_check_rebind(&array->buffer));
    EMB_TRY(check_wrapped(data));
    if (data->buffer.aos.type != array->elements.type || data->buffer.aos.capacity != array->elements.capacity) {
        return EMB_FAIL(VPI_ERROR_INVALID_OPERATION, "The new memory must also hold %d elements of %s",
                        array->elements.capacity, vpiArrayTypeGetName(array->elements.type));
    }
    array->elements = data->buffer.aos;
    return VPI_SUCCESS;
}

/* Destroys the array, locked or not, once no stream uses it. */
void vpiArrayDestroy(VPIArray handle) {
    emb_handle_destroy(&emb_array_class, handle);
}

/* Works under any lock. While an algorithm is filling the array, it gives the size from before. */
VPIStatus vpiArrayGetSize(VPIArray handle, int32_t *size) {
    EMB_ENTER();
    EMB_FIND(emb_array, array, handle);
    EMB_NOT_NULL(size);
    *size = *array->elements.sizePointer;
    return VPI_SUCCESS;
}

/* Sets the size of an array that is idle or locked for writing. The elements are left as they are. */
VPIStatus vpiArraySetSize(VPIArray handle, int32_t size) {
    EMB_ENTER();
    EMB_FIND(emb_array, array, handle);
    EMB_TRY(check_size(size, array->elements.capacity));
    bool writing = array->buffer.locks && array->buffer.mode != VPI_LOCK_READ;
    if (!writing) EMB_TRY(emb_buffer_check_idle(&array->buffer));
    *array->elements.sizePointer = size;
    return VPI_SUCCESS;
}

VPIStatus vpiArrayGetCapacity(VPIArray handle, int32_t *capacity) {
    EMB_ENTER();
    EMB_FIND(emb_array, array, handle);
    EMB_NOT_NULL(capacity);
    *capacity = array->elements.capacity;
    return VPI_SUCCESS;
}

VPIStatus vpiArrayGetStrideBytes(VPIArray handle, int32_t *stride) {
    EMB_ENTER();
    EMB_FIND(emb_array, array, handle);
    EMB_NOT_NULL(stride);
    *stride = array->elements.strideBytes;
    return VPI_SUCCESS;
}

VPIStatus vpiArrayGetFlags(VPIArray handle, uint64_t *flags) {
    EMB_ENTER();
    EMB_FIND(emb_array, array, handle);
    EMB_NOT_NULL(flags);
    *flags = array->buffer.object.flags;
    return VPI_SUCCESS;
}

VPIStatus vpiArrayGetType(VPIArray handle, VPIArrayType *type) {
    EMB_ENTER();
    EMB_FIND(emb_array, array, handle);
    EMB_NOT_NULL(type);
    *type = array->elements.type;
    return VPI_SUCCESS;
}

/* Locks the array without describing its memory, which suits a wrapper. */
VPIStatus vpiArrayLock(VPIArray handle, VPILockMode mode) {
    EMB_ENTER();
    EMB_FIND(emb_array, array, handle);
    return emb_buffer_lock(&array->buffer, mode);
}

/* Locks the array and describes its memory. The pointers are good until the matching unlock. */
VPIStatus vpiArrayLockData(VPIArray handle, VPILockMode mode, VPIArrayBufferType type, VPIArrayData *data) {
    EMB_ENTER();
    EMB_FIND(emb_array, array, handle);
    EMB_NOT_NULL(data);
    EMB_TRY(check_buffer_type(type));
    EMB_TRY(emb_buffer_lock(&array->buffer, mode));
    *data = (VPIArrayData){.bufferType = type, .buffer.aos = array->elements};
    return VPI_SUCCESS;
}

VPIStatus vpiArrayUnlock(VPIArray handle) {
    EMB_ENTER();
    EMB_FIND(emb_array, array, handle);
    return emb_buffer_unlock(&array->buffer);
}
