#include "stream.h"

#include <stdlib.h>
#include <string.h>

#include "../runtime/pool.h"
#include "context.h"

/* Runs the next job, or waits for a change if there is none or another thread is running one. */
static void run_or_wait(emb_stream *stream) {
    emb_job *job = stream->first;
    if (!job || stream->is_running) {
        emb_wait(&stream->changed);
        return;
    }
    stream->first = job->next;
    stream->is_running = true;
    emb_mutex_unlock();
    VPIStatus status = job->run(job);
    emb_mutex_lock();
    if (status != VPI_SUCCESS) stream->failure = status;
    for (int i = 0; i < job->operand_count; i++) emb_buffer_end_job(job->operands[i].buffer);
    if (job->payload) emb_object_release(&job->payload->object);
    free(job);
    stream->is_running = false;
    stream->finished++;
    pthread_cond_broadcast(&stream->changed);
}

/* Runs jobs until the stream is destroyed and none is left. */
static void *work(void *argument) {
    emb_stream *stream = argument;
    emb_mutex_lock();
    while (stream->finished < stream->submitted || stream->object.handle) run_or_wait(stream);
    emb_mutex_unlock();
    return NULL;
}

static void close_stream(emb_object *object) {
    emb_stream *stream = (emb_stream *)object;
    if (!stream->has_worker) return;
    pthread_cond_broadcast(&stream->changed);
    emb_mutex_unlock();
    pthread_join(stream->worker, NULL);
    emb_mutex_lock();
}

static void dispose_stream(emb_object *object) {
    pthread_cond_destroy(&((emb_stream *)object)->changed);
}

const emb_class emb_stream_class = {
    .name = "stream",
    .size = sizeof(emb_stream),
    .flags = EMB_COMMON_FLAGS | VPI_STREAM_GREEDY,
    .close = close_stream,
    .dispose = dispose_stream,
};

/* Queues a copy of a prepared job, which is the first member of a struct of `size` bytes. */
VPIStatus emb_job_submit(const emb_job *prepared, size_t size) {
    emb_stream *stream = prepared->stream;
    if (!stream->has_worker) stream->has_worker = emb_thread_start(&stream->worker, "vpi-stream", work, stream);
    if (!stream->has_worker) return EMB_FAIL(VPI_ERROR_OUT_OF_MEMORY, "Cannot start the stream's thread");
    emb_job *job = malloc(size);
    if (!job) return EMB_FAIL(VPI_ERROR_OUT_OF_MEMORY, "There is no memory to queue %s", prepared->name);
    memcpy(job, prepared, size);
    for (int i = 0; i < job->operand_count; i++) emb_buffer_begin_job(job->operands[i].buffer);
    if (job->payload) emb_object_retain(&job->payload->object);
    *(stream->first ? &stream->last->next : &stream->first) = job;
    stream->last = job;
    stream->submitted++;
    pthread_cond_broadcast(&stream->changed);
    return VPI_SUCCESS;
}

/* Creates a stream in the current context. It costs no thread until its first job. */
VPIStatus vpiStreamCreate(uint64_t flags, VPIStream *out) {
    EMB_ENTER();
    EMB_NOT_NULL(out);
    emb_object *object;
    EMB_TRY(emb_context_create_object(&emb_stream_class, flags, &object));
    pthread_cond_init(&((emb_stream *)object)->changed, NULL);
    *out = object->handle;
    return VPI_SUCCESS;
}

/* Finishes the stream's jobs, then destroys it. */
void vpiStreamDestroy(VPIStream handle) {
    emb_handle_destroy(&emb_stream_class, handle);
}

/* Only checks the handle: jobs start without being flushed. */
VPIStatus vpiStreamFlush(VPIStream handle) {
    EMB_ENTER();
    EMB_FIND(emb_stream, stream, handle);
    return VPI_SUCCESS;
}

/* Waits for the jobs submitted so far, and reports, once, if any failed. The stream's context need not be current, and
 * another thread may destroy the stream meanwhile. */
VPIStatus vpiStreamSync(VPIStream handle) {
    EMB_ENTER();
    EMB_FIND(emb_stream, stream, handle);
    emb_object_retain(&stream->object);
    /* Waking the worker, and being woken by it, takes as long as a small job. */
    for (uint64_t target = stream->submitted; stream->finished < target;) run_or_wait(stream);
    VPIStatus failure = stream->failure;
    stream->failure = VPI_SUCCESS;
    emb_object_release(&stream->object);
    return failure ? EMB_FAIL(failure, "An algorithm could not allocate its working memory") : VPI_SUCCESS;
}

VPIStatus vpiStreamGetFlags(VPIStream handle, uint64_t *flags) {
    EMB_ENTER();
    EMB_FIND(emb_stream, stream, handle);
    EMB_NOT_NULL(flags);
    *flags = stream->object.flags;
    return VPI_SUCCESS;
}
