/* Wrapped memory, which an accelerator sees only as a copy.
 *
 * The copy is taken at its first job, and again only after a lock for writing or a CPU job's write. What it wrote
 * reaches the host only at a lock or a CPU job. So that any algorithm can be used as it is, the copy and the host's
 * memory change places while a job runs. */
#include <stdlib.h>
#include <string.h>

#include "core/job.h"
#include "shim.h"

typedef struct device_copy {
    struct device_copy *next;
    emb_buffer *wrapper;
    bool newer, in_place;
    unsigned char bytes[];
} device_copy;

/* Under the mutex. A wrapper whose host memory is the newer has none. */
static device_copy *copies;

SHIM_WRAP(emb_buffer_lock);
SHIM_WRAP(emb_buffer_check_rebind);
SHIM_WRAP(emb_buffer_dispose);

static void *allocate(size_t size) {
    void *memory = calloc(1, size);
    if (!memory) abort();
    return memory;
}

static void measure(unsigned char *host, size_t size, void *total) {
    (void)host;
    *(size_t *)total += size;
}

static unsigned char *advance(void *cursor, size_t size) {
    return (*(unsigned char **)cursor += size) - size;
}

static void upload(unsigned char *host, size_t size, void *cursor) {
    memcpy(advance(cursor, size), host, size);
}

static void download(unsigned char *host, size_t size, void *cursor) {
    memcpy(host, advance(cursor, size), size);
}

static void exchange(unsigned char *host, size_t size, void *cursor) {
    unsigned char *device = advance(cursor, size);
    for (size_t i = 0; i < size; i++) {
        unsigned char kept = host[i];
        host[i] = device[i];
        device[i] = kept;
    }
}

static void transfer(device_copy *copy, void (*how)(unsigned char *, size_t, void *)) {
    shim_visit(copy->wrapper, how, &(unsigned char *){copy->bytes});
}

static device_copy **find_copy(const emb_buffer *wrapper) {
    device_copy **link = &copies;
    while (*link && (*link)->wrapper != wrapper) link = &(*link)->next;
    return link;
}

static void drop_copy(const emb_buffer *wrapper) {
    device_copy **link = find_copy(wrapper), *copy = *link;
    if (copy) *link = copy->next;
    free(copy);
}

static void use_on_host(emb_buffer *buffer, VPILockMode mode) {
    device_copy *copy = *find_copy(emb_buffer_root(buffer));
    if (!copy) return;
    if (copy->newer) transfer(copy, download);
    copy->newer = false;
    if (mode != VPI_LOCK_READ) drop_copy(copy->wrapper);
}

static void use_on_device(emb_buffer *buffer, VPILockMode mode) {
    emb_buffer *root = emb_buffer_root(buffer);
    if (!root->is_wrapper) return;
    device_copy **link = find_copy(root);
    if (!*link) {
        size_t size = sizeof **link;
        shim_visit(root, measure, &size);
        *link = allocate(size);
        (*link)->wrapper = root;
        transfer(*link, upload);
    }
    (*link)->newer |= mode != VPI_LOCK_READ;
}

static void put_in_place(emb_buffer *buffer, bool in_place) {
    device_copy *copy = *find_copy(emb_buffer_root(buffer));
    if (!copy || copy->in_place == in_place) return;
    transfer(copy, exchange);
    copy->in_place = in_place;
}

/* A job around another one, which is followed by the rest of its algorithm's struct. */
typedef struct {
    emb_job job;
    max_align_t inner[];
} device_job;

static VPIStatus run_on_device(emb_job *job) {
    emb_job *inner = (emb_job *)((device_job *)job)->inner;
    bool accelerated = job->backend != VPI_BACKEND_CPU;
    int count = job->operand_count;
    emb_mutex_lock();
    for (int i = 0; i < count; i++) {
        (accelerated ? use_on_device : use_on_host)(job->operands[i].buffer, job->operands[i].use);
    }
    for (int i = 0; i < count; i++) put_in_place(job->operands[i].buffer, accelerated);
    emb_mutex_unlock();
    VPIStatus status = inner->run(inner);
    emb_mutex_lock();
    while (count--) put_in_place(job->operands[count].buffer, false);
    emb_mutex_unlock();
    return status;
}

static device_job *new_device_job(const emb_job *job, size_t size) {
    device_job *outer = allocate(sizeof *outer + size);
    outer->job = *job;
    outer->job.run = run_on_device;
    memcpy(outer->inner, job, size);
    return outer;
}

VPIStatus __wrap_emb_buffer_lock(emb_buffer *buffer, VPILockMode mode) {
    EMB_TRY(__real_emb_buffer_lock(buffer, mode));
    use_on_host(buffer, mode);
    return VPI_SUCCESS;
}

VPIStatus __wrap_emb_buffer_check_rebind(const emb_buffer *buffer) {
    EMB_TRY(__real_emb_buffer_check_rebind(buffer));
    drop_copy(buffer);
    return VPI_SUCCESS;
}

void __wrap_emb_buffer_dispose(emb_object *object) {
    drop_copy((emb_buffer *)object);
    __real_emb_buffer_dispose(object);
}
