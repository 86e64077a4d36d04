/* Threads. Nothing here needs or takes the objects' mutex. */
#ifndef EMB_POOL_H
#define EMB_POOL_H

#include <pthread.h>
#include <stdbool.h>

#include "../abi/vpi.h"

bool emb_thread_start(pthread_t *thread, const char *name, void *(*run)(void *), void *argument);
int emb_processor_count(void);
void emb_pool_run(VPIParallelTask task, int count, void *data, int threads);

#endif
