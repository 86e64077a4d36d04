#include <pthread.h>

#include "test.h"

static VPIContext current(void) {
    VPIContext context;
    OK(vpiContextGetCurrent(&context));
    return context;
}

TEST(peeking_keeps_the_last_error_and_getting_resets_it) {
    char message[8];
    FAILS(vpiContextPush(NULL), INVALID_ARGUMENT, "NULL");
    CHECK_EQUAL(vpiPeekAtLastStatus(), VPI_ERROR_INVALID_ARGUMENT);
    CHECK_EQUAL(vpiGetLastStatusMessage(message, sizeof message), VPI_ERROR_INVALID_ARGUMENT);
    CHECK(strcmp(message, "The con") == 0);
    CHECK_EQUAL(vpiGetLastStatus(), VPI_SUCCESS);
}

TEST(a_successful_call_clears_the_last_error) {
    FAILS(vpiContextPush(NULL), INVALID_ARGUMENT, "");
    OK(vpiContextPop(NULL));
    CHECK_EQUAL(vpiPeekAtLastStatus(), VPI_SUCCESS);
}

static void *look_around(void *seen) {
    if (vpiPeekAtLastStatus() == VPI_SUCCESS) vpiContextGetCurrent(seen);
    return NULL;
}

TEST(another_thread_has_its_own_stack_and_last_error) {
    FAILS(vpiContextPush(NULL), INVALID_ARGUMENT, "");
    pthread_t thread;
    VPIContext seen = NULL;
    CHECK(pthread_create(&thread, NULL, look_around, &seen) == 0 && pthread_join(thread, NULL) == 0);
    CHECK(seen == VPI_GLOBAL_CONTEXT);
    CHECK_EQUAL(vpiGetLastStatus(), VPI_ERROR_INVALID_ARGUMENT);
}

TEST(the_stack_holds_eight_contexts) {
    VPIContext own = current(), popped;
    for (int i = 1; i < 8; i++) OK(vpiContextPush(own));
    FAILS(vpiContextPush(own), INVALID_OPERATION, "full");
    for (int i = 0; i < 8; i++) OK(vpiContextPop(&popped));
    CHECK(popped == own && current() == VPI_GLOBAL_CONTEXT);
    FAILS(vpiContextPop(NULL), INVALID_OPERATION, "empty");
}

TEST(the_global_context_can_be_set_but_not_pushed_or_destroyed) {
    uint64_t flags;
    FAILS(vpiContextPush(VPI_GLOBAL_CONTEXT), INVALID_ARGUMENT, "global");
    FAILS(vpiContextSetCurrent(NULL), INVALID_ARGUMENT, "NULL");
    OK(vpiContextSetCurrent(VPI_GLOBAL_CONTEXT));
    VPIImage image = new_image(1, 1, FORMAT(U8));
    vpiContextDestroy(VPI_GLOBAL_CONTEXT);
    OK(vpiImageGetFlags(image, &flags));
    vpiImageDestroy(image);
    OK(vpiContextPop(NULL));
    FAILS(vpiContextPop(NULL), INVALID_OPERATION, "empty");
}

TEST(destroying_a_context_destroys_just_its_objects_and_pops_it) {
    VPIContext own = current(), other = new_context();
    CHECK(current() == own);
    VPIImage kept = new_image(4, 4, FORMAT(U8));
    int32_t before = vpiEmbeddedLiveObjects();
    OK(vpiContextPush(other));
    VPIImage image = new_image(4, 4, FORMAT(U8));
    lock_pixels(new_view(image, 0, 0, 2, 2), VPI_LOCK_WRITE);
    new_array(4, VPI_ARRAY_TYPE_U8);
    new_stream();
    CHECK_EQUAL(vpiEmbeddedLiveObjects(), before + 4);
    vpiContextDestroy(other);
    CHECK_EQUAL(vpiEmbeddedLiveObjects(), before - 1);
    CHECK(current() == own);
    FAILS(vpiImageLock(image, VPI_LOCK_READ), INVALID_ARGUMENT, "destroyed");
    FAILS(vpiContextPush(other), INVALID_CONTEXT, "destroyed");
    OK(vpiImageLock(kept, VPI_LOCK_READ));
}

TEST(a_destroyed_context_lower_on_the_stack_creates_nothing) {
    VPIContext own = current(), other = new_context();
    VPIStream stream;
    OK(vpiContextPush(other));
    OK(vpiContextPush(own));
    vpiContextDestroy(other);
    OK(vpiContextPop(NULL));
    FAILS(vpiStreamCreate(0, &stream), INVALID_CONTEXT, "destroyed");
    FAILS(vpiContextGetCurrent(&other), INVALID_CONTEXT, "destroyed");
    FAILS(vpiContextPush(own), INVALID_CONTEXT, "destroyed");
    FAILS(vpiContextGetFlags(own, &(uint64_t){0}), INVALID_CONTEXT, "destroyed");
    OK(vpiContextPop(NULL));
}

TEST(a_destroyed_context_is_a_bad_context_to_some_functions_and_a_bad_argument_to_others) {
    VPIContext gone = new_context();
    vpiContextDestroy(gone);
    FAILS(vpiContextGetFlags(gone, &(uint64_t){0}), INVALID_CONTEXT, "destroyed");
    FAILS(vpiContextSetCurrent(gone), INVALID_ARGUMENT, "destroyed");
    FAILS(vpiContextSetParallelFor(gone, NULL), INVALID_ARGUMENT, "destroyed");
    FAILS(vpiContextGetParallelFor(gone, &(VPIParallelForConfig){0}), INVALID_ARGUMENT, "destroyed");
}

TEST(contexts_and_streams_take_the_common_flags) {
    uint64_t common = VPI_EXCLUSIVE_STREAM_ACCESS | VPI_RESTRICT_MEM_USAGE, flags;
    VPIContext context;
    VPIStream stream;
    OK(vpiContextCreate(common, &context));
    OK(vpiContextGetFlags(context, &flags));
    vpiContextDestroy(context);
    CHECK_EQUAL(flags, common | CPU);
    OK(vpiStreamCreate(common, &stream));
    OK(vpiStreamGetFlags(stream, &flags));
    CHECK_EQUAL(flags, common | CPU);
}

TEST(missing_backends_are_dropped_unless_required) {
    VPIContext context;
    VPIImage image;
    uint64_t flags;
    OK(vpiContextCreateWrapperCUDA(VPI_BACKEND_ALL, (CUcontext)&flags, &context));
    OK(vpiContextGetFlags(context, &flags));
    CHECK_EQUAL(flags, CPU);
    vpiContextDestroy(context);
    FAILS(vpiContextCreateWrapperCUDA(0, NULL, &context), INVALID_ARGUMENT, "NULL");
    FAILS(vpiContextCreate(VPI_BACKEND_CUDA | VPI_REQUIRE_BACKENDS, &context), INVALID_OPERATION, "CUDA");
    FAILS(vpiContextCreate(VPI_REQUIRE_BACKENDS, &context), INVALID_ARGUMENT, "none");
    FAILS(vpiImageCreate(1, 1, FORMAT(U8), VPI_STREAM_GREEDY, &image), INVALID_ARGUMENT, "0x8000000000000000");
    OK(vpiImageCreate(1, 1, FORMAT(U8), VPI_BACKEND_VIC | VPI_EXCLUSIVE_STREAM_ACCESS, &image));
    OK(vpiImageGetFlags(image, &flags));
    CHECK_EQUAL(flags, VPI_EXCLUSIVE_STREAM_ACCESS);
    FAILS(vpiImageLock(image, VPI_LOCK_READ), INVALID_OPERATION, "CPU backend");
}

TEST(the_parallel_config_reads_back_and_null_resets_it) {
    VPIParallelForConfig config = {.maxThreads = -1};
    FAILS(vpiContextSetParallelFor(current(), &config), INVALID_ARGUMENT, "-1");
    OK(vpiContextSetParallelFor(current(), &(VPIParallelForConfig){.maxThreads = 3}));
    OK(vpiContextGetParallelFor(current(), &config));
    CHECK_EQUAL(config.maxThreads, 3);
    OK(vpiContextSetParallelFor(current(), NULL));
    OK(vpiContextGetParallelFor(current(), &config));
    CHECK_EQUAL(config.maxThreads, 0);
}

TEST(invented_and_mistyped_handles_give_a_status) {
    int32_t size;
    VPIImage image = new_image(1, 1, FORMAT(U8));
    void *handles[] = {NULL, (void *)1, (void *)UINTPTR_MAX, &size, VPI_GLOBAL_CONTEXT, image};
    for (int i = 0; i < COUNT(handles); i++) {
        FAILS(vpiArrayGetSize(handles[i], &size), INVALID_ARGUMENT, "array handle");
        FAILS(vpiStreamSync(handles[i]), INVALID_ARGUMENT, "stream handle");
        vpiArrayDestroy(handles[i]);
        vpiContextDestroy(handles[i]);
    }
    OK(vpiImageGetSize(image, &size, NULL));
}

TEST(a_stale_handle_never_names_a_new_object) {
    enum { MANY = 10000 };
    VPIArray *stale = test_allocate(MANY * sizeof *stale);
    int32_t capacity;
    for (int i = 0; i < MANY; i++) stale[i] = new_array(1, VPI_ARRAY_TYPE_U8);
    for (int i = 0; i < MANY; i++) vpiArrayDestroy(stale[i * 7 % MANY]);
    for (int i = 0; i < MANY; i++) new_array(2, VPI_ARRAY_TYPE_U8);
    for (int i = 0; i < MANY; i++) FAILS(vpiArrayGetCapacity(stale[i], &capacity), INVALID_ARGUMENT, "destroyed");
}
