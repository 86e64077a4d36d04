#include "parallel.h"

#include <stdatomic.h>

#include "pool.h"
#include "storage.h"

/* Several bands a thread even out a late start or a busy processor. */
enum { BANDS_PER_THREAD = 4, MAX_BANDS = 256, MIN_BAND_PIXELS = 1 << 16 };

typedef struct {
    emb_loop loop;
    int count;
    atomic_bool out_of_memory;
} bands;

static void run_band(int index, int thread, void *data) {
    (void)thread;
    bands *all = data;
    const emb_loop *loop = &all->loop;
    emb_storage scratch;
    if (emb_storage_allocate(&scratch, loop->scratch_size) != VPI_SUCCESS) {
        all->out_of_memory = true;
        return;
    }
    int64_t rows = loop->rows;
    loop->band(loop->task, (int32_t)(rows * index / all->count), (int32_t)(rows * (index + 1) / all->count),
               scratch.data);
    emb_storage_free(&scratch);
}

static int band_count(const emb_loop *loop, int64_t threads) {
    int64_t count = (int64_t)loop->rows * loop->row_cost / MIN_BAND_PIXELS;
    if (count > threads * BANDS_PER_THREAD) count = threads * BANDS_PER_THREAD;
    if (count > loop->rows) count = loop->rows;
    if (count > MAX_BANDS) count = MAX_BANDS;
    return count < 1 || threads == 1 ? 1 : (int)count;
}

/* Runs the loop through the config's callback, else on the pool, and returns when every band is done. It fails only
 * for want of scratch memory, and some rows may have been done by then. */
VPIStatus emb_parallel_for(const VPIParallelForConfig *config, emb_loop loop) {
    int threads = config->maxThreads ? config->maxThreads : emb_processor_count();
    bands all = {.loop = loop, .count = band_count(&loop, threads)};
    if (config->callback) {
        config->callback(run_band, all.count, &all, config->userData);
    } else {
        emb_pool_run(run_band, all.count, &all, threads);
    }
    return all.out_of_memory ? VPI_ERROR_OUT_OF_MEMORY : VPI_SUCCESS;
}
