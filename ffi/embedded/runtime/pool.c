/* One pool of helper threads for the process. They start when first wanted, and never end. */
#include "pool.h"

#include <sched.h>
#include <signal.h>
#include <unistd.h>

typedef struct batch {
    struct batch *next;
    VPIParallelTask task;
    void *data;
    int count, started, finished; /* tasks */
    int threads, joined;          /* allowed, and at work */
} batch;

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t batch_added = PTHREAD_COND_INITIALIZER, batch_finished = PTHREAD_COND_INITIALIZER;
static batch *batches;
static int helper_count;

/* A thread that is woken may otherwise take the core of one that submits work and serves sockets, and then everything
 * waits for that. Its share of the processor stays the same. */
static void wake_without_preempting(pthread_t thread) {
    int policy;
    struct sched_param parameters;
    if (pthread_getschedparam(thread, &policy, &parameters) == 0 && policy == SCHED_OTHER) {
        pthread_setschedparam(thread, SCHED_BATCH, &parameters);
    }
}

/* Starts a joinable thread that leaves the process's signals to the host program's threads. */
bool emb_thread_start(pthread_t *thread, const char *name, void *(*run)(void *), void *argument) {
    sigset_t blocked, before;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGBUS);
    sigdelset(&blocked, SIGSEGV);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    bool started = pthread_create(thread, NULL, run, argument) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!started) return false;
    pthread_setname_np(*thread, name);
    wake_without_preempting(*thread);
    return true;
}

/* The processors that this thread may run on. */
int emb_processor_count(void) {
    cpu_set_t set;
    long count = sched_getaffinity(0, sizeof set, &set) == 0 ? CPU_COUNT(&set) : sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? (int)count : 1;
}

/* Runs tasks until none is left to start. The mutex is held on entry and on return. */
static void work_on(batch *work) {
    int thread = work->joined++;
    while (work->started < work->count) {
        int index = work->started++;
        pthread_mutex_unlock(&mutex);
        work->task(index, thread, work->data);
        pthread_mutex_lock(&mutex);
        if (++work->finished == work->count) pthread_cond_broadcast(&batch_finished);
    }
}

static void *help(void *unused) {
    pthread_mutex_lock(&mutex);
    for (;;) {
        batch *work = batches;
        while (work && (work->started == work->count || work->joined == work->threads)) work = work->next;
        if (work) {
            work_on(work);
        } else {
            pthread_cond_wait(&batch_added, &mutex);
        }
    }
    return unused;
}

/* Runs `count` tasks on at most `threads` threads, and on no more than there are processors. The caller's thread is
 * one of them, so the tasks get done even if every helper is busy or none can be started. */
void emb_pool_run(VPIParallelTask task, int count, void *data, int threads) {
    int processors = emb_processor_count();
    if (threads > processors) threads = processors;
    if (threads > count) threads = count;
    pthread_mutex_lock(&mutex);
    for (pthread_t thread; helper_count < threads - 1 && emb_thread_start(&thread, "vpi-pool", help, NULL);) {
        pthread_detach(thread);
        helper_count++;
    }
    batch work = {.next = batches, .task = task, .data = data, .count = count, .threads = threads};
    batches = &work;
    for (int i = 1; i < threads; i++) pthread_cond_signal(&batch_added);
    work_on(&work);
    while (work.finished < count) pthread_cond_wait(&batch_finished, &mutex);
    batch **link = &batches;
    while (*link != &work) link = &(*link)->next;
    *link = work.next;
    pthread_mutex_unlock(&mutex);
}
