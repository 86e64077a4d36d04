#include "payload.h"

#include "context.h"

static void dispose_payload(emb_object *object) {
    emb_storage_retire(&((emb_payload *)object)->state);
}

const emb_class emb_payload_class = {.name = "payload", .size = sizeof(emb_payload), .dispose = dispose_payload};

/* Creates a payload in the current context. `state` gets `size` zeroed bytes, aligned for any vector, which last until
 * the payload is destroyed and its jobs have ended. */
VPIStatus emb_payload_create(const char *algorithm, uint64_t backends, size_t size, void **state, VPIPayload *out) {
    EMB_NOT_NULL(out);
    emb_object *object;
    EMB_TRY(emb_context_create_object(&emb_payload_class, backends | VPI_REQUIRE_BACKENDS, &object));
    emb_payload *payload = (emb_payload *)object;
    object->flags = backends;
    payload->algorithm = algorithm;
    VPIStatus status = emb_storage_allocate(&payload->state, size);
    if (status != VPI_SUCCESS) {
        emb_object_destroy(object);
        return status;
    }
    *state = payload->state.data;
    *out = object->handle;
    return VPI_SUCCESS;
}

VPIStatus vpiPayloadGetFlags(VPIPayload handle, uint64_t *flags) {
    EMB_ENTER();
    EMB_FIND(emb_payload, payload, handle);
    EMB_NOT_NULL(flags);
    *flags = payload->object.flags;
    return VPI_SUCCESS;
}

/* Does not wait: a queued job keeps the payload's state. */
void vpiPayloadDestroy(VPIPayload handle) {
    emb_handle_destroy(&emb_payload_class, handle);
}
