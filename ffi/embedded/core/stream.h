/* A stream runs jobs one after another, on a thread of its own or on one that waits for them. */
#ifndef EMB_STREAM_H
#define EMB_STREAM_H

#include "job.h"

typedef struct emb_stream {
    emb_object object;
    emb_job *first, *last; /* waiting to start */
    uint64_t submitted, finished;
    VPIStatus failure; /* of a job, until vpiStreamSync() reports it */
    bool is_running, has_worker;
    pthread_t worker;
    pthread_cond_t changed;
} emb_stream;

extern const emb_class emb_stream_class;

#endif
