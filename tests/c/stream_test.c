/* The tests that need a job to be in flight hold it at a gate, so none depends on timing. */
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>

#include "runtime/pool.h"
#include "test.h"

static void configure(VPIParallelForConfig config) {
    VPIContext context;
    OK(vpiContextGetCurrent(&context));
    OK(vpiContextSetParallelFor(context, &config));
}

static void wait_at_gate(VPIParallelTask task, int count, void *data, void *gate) {
    sem_wait(gate);
    sem_post(gate);
    for (int i = 0; i < count; i++) task(i, 0, data);
}

/* Jobs submitted to the current context from now on do nothing until the gate is posted. */
static sem_t *close_gate(void) {
    sem_t *gate = test_allocate(sizeof *gate);
    sem_init(gate, 0, 0);
    configure((VPIParallelForConfig){1, wait_at_gate, gate});
    return gate;
}

static void *open_gate(void *gate) {
    sem_post(gate);
    return NULL;
}

static pthread_t start(void *(*run)(void *), void *argument) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, run, argument) == 0);
    return thread;
}

static VPIStatus finish(pthread_t thread) {
    void *result;
    CHECK(pthread_join(thread, &result) == 0);
    return (VPIStatus)(uintptr_t)result;
}

static void *sync_stream(void *stream) {
    return (void *)(uintptr_t)vpiStreamSync(stream);
}

static VPIStatus add_one(VPIStream stream, VPIImage in, VPIImage out) {
    VPIConvertImageFormatParams params;
    vpiInitConvertImageFormatParams(&params);
    params.offset = 1;
    return vpiSubmitConvertImageFormat(stream, CPU, in, out, &params);
}

TEST(a_queued_object_cannot_be_locked_or_moved_until_the_stream_is_synced) {
    sem_t *gate = close_gate();
    VPIStream stream = new_stream();
    picture in = new_picture(8, 8, FORMAT(U8));
    VPIImage view = new_view(in.image, 0, 0, 8, 8);
    VPIArray corners = new_array(4, VPI_ARRAY_TYPE_KEYPOINT_F32);
    int32_t size;
    OK(vpiSubmitFASTCornerDetector(stream, CPU, view, corners, NULL, VPI_BORDER_ZERO));
    VPIStatus refused[] = {
        vpiImageLock(in.image, VPI_LOCK_READ),
        vpiImageSetWrapper(in.image, &in.data),
        vpiImageSetView(view, in.image, &(VPIRectangleI){0, 0, 8, 8}),
        vpiArrayLock(corners, VPI_LOCK_READ),
        vpiArraySetSize(corners, 0),
    };
    open_gate(gate);
    for (int i = 0; i < COUNT(refused); i++) CHECK_EQUAL(refused[i], VPI_ERROR_BUFFER_LOCKED);
    OK(vpiArrayGetSize(corners, &size));
    CHECK_EQUAL(finish(start(sync_stream, stream)), VPI_SUCCESS);
    OK(vpiImageLock(in.image, VPI_LOCK_READ));
    OK(vpiArrayLock(corners, VPI_LOCK_READ));
}

TEST(of_locked_objects_only_an_input_that_is_being_read_can_be_submitted) {
    VPIStream stream = new_stream();
    VPIImage in = new_image(4, 4, FORMAT(U8)), out = new_image(4, 4, FORMAT(U8)), view = new_view(out, 0, 0, 1, 1);
    for (VPILockMode mode = VPI_LOCK_READ; mode <= VPI_LOCK_READ_WRITE; mode++) {
        OK(vpiImageLock(in, mode));
        CHECK_EQUAL(add_one(stream, in, out), mode == VPI_LOCK_READ ? VPI_SUCCESS : VPI_ERROR_BUFFER_LOCKED);
        OK(vpiImageUnlock(in));
        OK(vpiStreamSync(stream));
    }
    OK(vpiImageLock(view, VPI_LOCK_READ));
    FAILS(add_one(stream, in, out), BUFFER_LOCKED, "output");
    OK(vpiImageLock(in, VPI_LOCK_WRITE));
}

TEST(a_submission_needs_one_backend_one_context_and_separate_memory) {
    VPIStream stream = new_stream();
    VPIImage in = new_image(4, 4, FORMAT(U8)), left = new_view(in, 0, 0, 2, 4), no_cpu;
    OK(vpiImageCreate(4, 4, FORMAT(U8), VPI_BACKEND_CUDA, &no_cpu));
    FAILS(vpiSubmitImageFlip(stream, 0, in, no_cpu, VPI_FLIP_VERT), INVALID_ARGUMENT, "one backend");
    FAILS(vpiSubmitImageFlip(stream, VPI_BACKEND_PVA, in, no_cpu, VPI_FLIP_VERT), INVALID_OPERATION, "PVA");
    FAILS(add_one(stream, in, no_cpu), INVALID_OPERATION, "output");
    FAILS(add_one(stream, in, in), INVALID_ARGUMENT, "overlaps");
    FAILS(add_one(stream, left, new_view(in, 1, 0, 2, 4)), INVALID_ARGUMENT, "overlaps");
    OK(add_one(stream, left, new_view(in, 2, 0, 2, 4)));
    VPIContext other = new_context();
    OK(vpiContextPush(other));
    FAILS(add_one(stream, in, new_image(4, 4, FORMAT(U8))), INVALID_CONTEXT, "output");
    vpiContextDestroy(other);
}

TEST(jobs_run_in_the_order_of_submission) {
    VPIStream stream = new_stream();
    picture a = new_picture(1, 1, FORMAT(U16)), b = new_picture(1, 1, FORMAT(U16));
    set_sample(&a, 0, 0, 0);
    for (int i = 0; i < 500; i++) OK(i % 2 ? add_one(stream, b.image, a.image) : add_one(stream, a.image, b.image));
    OK(vpiStreamFlush(stream));
    OK(vpiStreamSync(stream));
    CHECK_NEAR(sample_at(&a, 0, 0, 0, 0), 500, 0);
}

TEST(a_stalled_stream_does_not_hold_up_another) {
    sem_t *gate = close_gate();
    VPIStream stalled = new_stream(), running = new_stream();
    VPIImage in = new_image(4, 4, FORMAT(U8));
    OK(add_one(stalled, in, new_image(4, 4, FORMAT(U8))));
    configure((VPIParallelForConfig){0});
    picture out = new_picture(4, 4, FORMAT(U8));
    OK(add_one(running, in, out.image));
    OK(vpiStreamSync(running));
    open_gate(gate);
    CHECK_NEAR(sample_at(&out, 0, 3, 3, 0), 1, 0);
}

TEST(destroying_an_image_a_stream_or_a_context_waits_for_its_jobs) {
    for (int victim = 0; victim < 3; victim++) {
        VPIContext context = new_context();
        OK(vpiContextPush(context));
        sem_t *gate = close_gate();
        VPIStream stream = new_stream();
        picture out = new_picture(4, 4, FORMAT(U8));
        OK(add_one(stream, new_image(4, 4, FORMAT(U8)), out.image));
        pthread_t waiter = start(sync_stream, stream), opener = start(open_gate, gate);
        if (victim == 0) vpiImageDestroy(out.image);
        if (victim == 1) vpiStreamDestroy(stream);
        if (victim == 2) vpiContextDestroy(context);
        CHECK_NEAR(sample_at(&out, 0, 3, 3, 0), 1, 0);
        VPIStatus waited = finish(waiter);
        CHECK(waited == VPI_SUCCESS || waited == VPI_ERROR_INVALID_ARGUMENT);
        finish(opener);
        vpiContextDestroy(context);
    }
}

static void run_backwards(VPIParallelTask task, int count, void *data, void *total) {
    *(int *)total += count;
    while (count--) task(count, 0, data);
}

/* Runs every algorithm on a picture large enough to be cut into bands, and hashes the results. */
static uint64_t run_everything(VPIImage rgb) {
    enum { WIDTH = 700, HEIGHT = 402 };
    VPIStream stream = new_stream();
    VPIImage nv12 = new_image(WIDTH, HEIGHT, FORMAT(NV12_ER)), back = new_image(WIDTH, HEIGHT, FORMAT(RGB8));
    VPIImage a = new_image(WIDTH, HEIGHT, FORMAT(U8)), b = new_image(WIDTH, HEIGHT, FORMAT(U8));
    VPIArray arrays[] = {new_array(256, VPI_ARRAY_TYPE_U32), new_array(WIDTH * HEIGHT, VPI_ARRAY_TYPE_KEYPOINT_F32)};
    VPIPayload payload;
    OK(vpiCreateHistogramEven(CPU, FORMAT(U8), 0, 256, 256, &payload));
    OK(vpiSubmitRescale(stream, CPU, rgb, back, VPI_INTERP_LINEAR, VPI_BORDER_CLAMP, 0));
    OK(vpiSubmitConvertImageFormat(stream, CPU, back, nv12, NULL));
    OK(vpiSubmitConvertImageFormat(stream, CPU, nv12, back, NULL));
    OK(vpiSubmitConvertImageFormat(stream, CPU, back, a, NULL));
    OK(vpiSubmitGaussianFilter(stream, CPU, a, b, 5, 5, 1, 1, VPI_BORDER_ZERO));
    OK(vpiSubmitImageFlip(stream, CPU, b, a, VPI_FLIP_BOTH));
    OK(vpiSubmitHistogram(stream, CPU, payload, a, arrays[0], 0));
    vpiPayloadDestroy(payload);
    OK(vpiSubmitFASTCornerDetector(stream, CPU, a, arrays[1], NULL, VPI_BORDER_MIRROR));
    OK(vpiStreamSync(stream));
    uint64_t hash = 0;
    for (int i = 0; i < COUNT(arrays); i++) {
        VPIArrayBufferAOS elements = lock_elements(arrays[i], VPI_LOCK_READ);
        CHECK(*elements.sizePointer >= 256);
        for (int at = 0; at < *elements.sizePointer * elements.strideBytes; at++)
            hash = hash * 31 + ((uint8_t *)elements.data)[at];
    }
    return hash;
}

TEST(results_do_not_depend_on_how_rows_are_spread_over_threads) {
    VPIImage rgb = new_picture(300, 200, FORMAT(RGB8)).image;
    int tasks = 0;
    configure((VPIParallelForConfig){.maxThreads = 1});
    uint64_t expected = run_everything(rgb);
    configure((VPIParallelForConfig){.maxThreads = 64});
    CHECK_EQUAL(run_everything(rgb), expected);
    configure((VPIParallelForConfig){3, run_backwards, &tasks});
    CHECK_EQUAL(run_everything(rgb), expected);
    CHECK(tasks > 8);
}

/* A whole life of a context, on a thread that the checks cannot jump out of. Returns the first failure. */
static void *churn(void *unused) {
    (void)unused;
    VPIStatus status = VPI_SUCCESS;
    for (int i = 0; i < 20 && !status; i++) {
        VPIContext context = NULL;
        VPIStream stream;
        VPIImage in, out;
        (void)((status = vpiContextCreate(0, &context)) || (status = vpiContextPush(context)) ||
               (status = vpiStreamCreate(0, &stream)) || (status = vpiImageCreate(512, 300, FORMAT(U8), 0, &in)) ||
               (status = vpiImageCreate(512, 300, FORMAT(U8), 0, &out)) || (status = add_one(stream, in, out)));
        vpiContextDestroy(context);
    }
    return (void *)(uintptr_t)status;
}

TEST(threads_with_contexts_of_their_own_share_the_pool) {
    pthread_t threads[4];
    for (int i = 0; i < COUNT(threads); i++) threads[i] = start(churn, NULL);
    for (int i = 0; i < COUNT(threads); i++) CHECK_EQUAL(finish(threads[i]), VPI_SUCCESS);
}

static void note_thread(int task, int thread, void *threads) {
    sched_yield();
    ((pthread_t *)threads)[task] = pthread_self();
    (void)thread;
}

TEST(the_pool_runs_each_task_on_no_more_threads_than_allowed) {
    for (int allowed = 3; allowed >= 1; allowed--) {
        pthread_t threads[200] = {0};
        emb_pool_run(note_thread, COUNT(threads), threads, allowed);
        int distinct = 0;
        for (int i = 0; i < COUNT(threads); i++) {
            CHECK(threads[i]);
            int first = 0;
            while (!pthread_equal(threads[first], threads[i])) first++;
            distinct += first == i;
        }
        CHECK(distinct <= allowed);
    }
}
