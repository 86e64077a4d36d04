#include "context.h"

#include "backend.h"

enum { STACK_LIMIT = 8 };

static const emb_class context_class = {.name = "context", .size = sizeof(emb_context), .flags = EMB_COMMON_FLAGS};
static emb_context global = {.object = {.class = &context_class, .references = 1}};

/* Handles rather than pointers, because another thread may destroy a context that is on this one's stack. */
static _Thread_local VPIContext stack[STACK_LIMIT];
static _Thread_local int depth;

static VPIContext current_handle(void) {
    return depth ? stack[depth - 1] : VPI_GLOBAL_CONTEXT;
}

static VPIStatus find(VPIContext handle, emb_context **out) {
    if (handle == VPI_GLOBAL_CONTEXT) {
        global.object.flags = emb_platform_backends();
        *out = &global;
        return VPI_SUCCESS;
    }
    *out = emb_object_find(&context_class, handle);
    if (*out) return VPI_SUCCESS;
    if (!handle) return VPI_ERROR_INVALID_ARGUMENT;
    return EMB_FAIL(VPI_ERROR_INVALID_CONTEXT, "The context is invalid or destroyed");
}

/* For the functions to which a bad context is just a bad argument. */
static VPIStatus find_argument(VPIContext handle, emb_context **out) {
    if (find(handle, out) == VPI_SUCCESS) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The context is %s", handle ? "invalid or destroyed" : "NULL");
}

VPIStatus emb_context_current(emb_context **out) {
    return find(current_handle(), out);
}

/* The same as find(), for the functions that also fail if the current context is destroyed. */
static VPIStatus find_beside_current(VPIContext handle, emb_context **out) {
    EMB_TRY(emb_context_current(out));
    return find(handle, out);
}

/* Creates a zeroed object in the current context, with the backends that `flags` selects among the context's. */
VPIStatus emb_context_create_object(const emb_class *class, uint64_t flags, emb_object **out) {
    emb_context *context;
    EMB_TRY(emb_context_current(&context));
    EMB_TRY(emb_resolve_flags(class, context->object.flags, &flags));
    *out = emb_object_new(class, &context->object, flags);
    return *out ? VPI_SUCCESS : VPI_ERROR_OUT_OF_MEMORY;
}

VPIStatus emb_context_push(VPIContext handle) {
    emb_context *context;
    EMB_TRY(find_beside_current(handle, &context));
    if (depth == STACK_LIMIT) {
        return EMB_FAIL(VPI_ERROR_INVALID_OPERATION, "This thread's context stack is full: it holds %d", STACK_LIMIT);
    }
    stack[depth++] = handle;
    return VPI_SUCCESS;
}

/* Creates a context. It does not become current. */
VPIStatus vpiContextCreate(uint64_t flags, VPIContext *out) {
    EMB_ENTER();
    EMB_NOT_NULL(out);
    EMB_TRY(emb_resolve_flags(&context_class, emb_platform_backends(), &flags));
    emb_object *object = emb_object_new(&context_class, NULL, flags);
    if (!object) return VPI_ERROR_OUT_OF_MEMORY;
    *out = object->handle;
    return VPI_SUCCESS;
}

/* Like vpiContextCreate(). The CUDA context is never used, and brings no CUDA backend. */
VPIStatus vpiContextCreateWrapperCUDA(uint64_t flags, CUcontext cuda, VPIContext *out) {
    EMB_NOT_NULL(cuda);
    return vpiContextCreate(flags, out);
}

/* Finishes the work on the context's streams, destroys all that it owns, locked or not, and pops it if it is current.
 * Does nothing for NULL or the global context. */
void vpiContextDestroy(VPIContext handle) {
    EMB_ENTER();
    emb_context *context;
    if (!handle || handle == VPI_GLOBAL_CONTEXT || find(handle, &context) != VPI_SUCCESS) return;
    if (current_handle() == handle) depth--;
    emb_object_destroy(&context->object);
}

/* Sets how later submissions spread over threads: through the callback if there is one, else on the built-in pool with
 * at most maxThreads threads. A maxThreads of 0, like a NULL config, means one thread a processor. */
VPIStatus vpiContextSetParallelFor(VPIContext handle, const VPIParallelForConfig *config) {
    EMB_ENTER();
    emb_context *context;
    EMB_TRY(find_argument(handle, &context));
    if (config && config->maxThreads < 0) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "maxThreads must not be negative, but is %d", config->maxThreads);
    }
    context->parallel = config ? *config : (VPIParallelForConfig){0};
    return VPI_SUCCESS;
}

/* Reports what was last set: all zeros for the default. */
VPIStatus vpiContextGetParallelFor(VPIContext handle, VPIParallelForConfig *config) {
    EMB_ENTER();
    EMB_NOT_NULL(config);
    emb_context *context;
    EMB_TRY(find_argument(handle, &context));
    *config = context->parallel;
    return VPI_SUCCESS;
}

/* Reports the top of this thread's stack, or VPI_GLOBAL_CONTEXT if it is empty. */
VPIStatus vpiContextGetCurrent(VPIContext *out) {
    EMB_ENTER();
    EMB_NOT_NULL(out);
    emb_context *context;
    EMB_TRY(emb_context_current(&context));
    *out = current_handle();
    return VPI_SUCCESS;
}

/* Replaces the top of the stack, or pushes if it is empty. */
VPIStatus vpiContextSetCurrent(VPIContext handle) {
    EMB_ENTER();
    emb_context *context;
    EMB_TRY(find_argument(handle, &context));
    if (depth == 0) depth = 1;
    stack[depth - 1] = handle;
    return VPI_SUCCESS;
}

/* Makes the context current. VPI does not promise to accept the global context here, so this refuses it. */
VPIStatus vpiContextPush(VPIContext handle) {
    EMB_ENTER();
    if (handle == VPI_GLOBAL_CONTEXT) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The global context cannot be pushed: an empty stack selects it");
    }
    return emb_context_push(handle);
}

/* Removes the top of the stack, and reports it unless `out` is NULL. */
VPIStatus vpiContextPop(VPIContext *out) {
    EMB_ENTER();
    if (depth == 0) return EMB_FAIL(VPI_ERROR_INVALID_OPERATION, "This thread's context stack is empty");
    depth--;
    if (out) *out = stack[depth];
    return VPI_SUCCESS;
}

/* Reports the backends that the context has, not those that were asked for. So do the other GetFlags functions. */
VPIStatus vpiContextGetFlags(VPIContext handle, uint64_t *flags) {
    EMB_ENTER();
    EMB_NOT_NULL(flags);
    emb_context *context;
    EMB_TRY(find_beside_current(handle, &context));
    *flags = context->object.flags;
    return VPI_SUCCESS;
}
