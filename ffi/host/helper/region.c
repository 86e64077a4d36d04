/* Maps a file that another process may cut short at any moment, and survives that.
 *
 * Touching a page beyond a file's end raises SIGBUS in whichever thread does it, VPI's included. The handler puts zero
 * pages over the whole mapping, so that the access goes on, and the service asks afterwards whether that happened.
 *
 * A file may also be cut and grow again before any access meets its end, which leaves zeros or parts of two frames. So
 * the last page is mapped once more, privately, and marked: a cut discards private copies of the pages too. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "helper.h"

#define MARK UINT64_C(0x9c3f51e7a8d2b604)
#define UNMAP_BYTES ((size_t)16 << 20)

/* Entries are reused but never freed, so the handler can walk them without a lock. */
typedef struct region {
    struct region *next;
    atomic_bool taken;
    /* The file's pages and then the marked one. `end` is 0 while the entry is unused. */
    _Atomic uintptr_t start, end;
    atomic_uint faults;
    unsigned faults_when_mapped;
} region;

static _Atomic(region *) regions;

static size_t page_bytes(void) {
    return (size_t)sysconf(_SC_PAGESIZE);
}

static bool map_zeros(uintptr_t start, uintptr_t end) {
    int flags = MAP_FIXED | MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    return mmap((void *)start, end - start, PROT_READ | PROT_WRITE, flags, -1, 0) != MAP_FAILED;
}

static void on_sigbus(int number, siginfo_t *info, void *context) {
    (void)context;
    int saved_errno = errno;
    uintptr_t address = (uintptr_t)info->si_addr;
    /* A signal that was sent has another code, and no address. */
    for (region *it = info->si_code == BUS_ADRERR ? regions : NULL; it; it = it->next) {
        uintptr_t start = it->start, end = it->end;
        if (address < start || address >= end || start != it->start || !map_zeros(start, end)) continue;
        it->faults++;
        errno = saved_errno;
        return;
    }
    signal(number, SIG_DFL);
    raise(number);
}

static region *take_entry(void) {
    for (region *it = regions; it; it = it->next) {
        if (!atomic_exchange(&it->taken, true)) return it;
    }
    region *entry = calloc(1, sizeof *entry);
    if (!entry) return NULL;
    entry->taken = true;
    entry->next = regions;
    while (!atomic_compare_exchange_weak(&regions, &entry->next, entry)) continue;
    return entry;
}

/* Sets aside guarded addresses for a file of this length. NULL means that there are none left. */
HOST_EXPORT(region *host_region_new(uint64_t bytes)) {
    size_t page = page_bytes(), length = (bytes + page - 1) / page * page + page;
    region *entry = take_entry();
    if (!entry) return NULL;
    void *start = mmap(NULL, length, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED) {
        entry->taken = false;
        return NULL;
    }
    entry->start = (uintptr_t)start;
    entry->end = (uintptr_t)start + length;
    sigaction(SIGBUS, &(struct sigaction){.sa_sigaction = on_sigbus, .sa_flags = SA_SIGINFO | SA_ONSTACK}, NULL);
    return entry;
}

HOST_EXPORT(uint64_t host_region_address(const region *entry)) {
    return entry->start;
}

/* Maps the file in place of whatever is there, at the same address. Gives 0 or an errno. */
HOST_EXPORT(int host_region_map(region *entry, int fd)) {
    size_t page = page_bytes(), length = entry->end - entry->start - page;
    void *start = (void *)entry->start, *marked = (char *)start + length;
    int protection = PROT_READ | PROT_WRITE;
    entry->faults_when_mapped = entry->faults;
    if (mmap(marked, page, protection, MAP_FIXED | MAP_PRIVATE, fd, (off_t)(length - page)) == MAP_FAILED) return errno;
    if (mmap(start, length, protection, MAP_FIXED | MAP_SHARED, fd, 0) == MAP_FAILED) return errno;
    *(volatile uint64_t *)marked = MARK;
    return 0;
}

/* Whether the file has kept all its pages since it was last mapped. */
HOST_EXPORT(bool host_region_is_whole(const region *entry)) {
    return *(volatile uint64_t *)(entry->end - page_bytes()) == MARK && entry->faults == entry->faults_when_mapped;
}

/* Unmaps it and closes `fd`, which for a large file takes long. Nothing may touch the memory any more. Either may be
 * absent, as NULL or -1. It goes in pieces, because the kernel keeps every other thread from mapping meanwhile. */
HOST_EXPORT(void host_region_free(region *entry, int fd)) {
    if (entry) {
        uintptr_t end = atomic_exchange(&entry->end, 0);
        for (uintptr_t at = entry->start; at < end; at += UNMAP_BYTES) {
            munmap((void *)at, end - at < UNMAP_BYTES ? end - at : UNMAP_BYTES);
        }
        entry->taken = false;
    }
    if (fd >= 0) close(fd);
}

/* Takes the file's space now, so that a full disk is an error here and not at some write. Gives 0 or an errno. */
HOST_EXPORT(int host_file_reserve(int fd, int64_t bytes)) {
    int error;
    do error = posix_fallocate(fd, 0, bytes);
    while (error == EINTR);
    return error;
}

/* Writes the device, inode and length of what `path` names, without following a last link, or of `fd` if the path is
 * empty. It is a system call because glibc has had the function as a symbol only since 2.33. */
HOST_EXPORT(bool host_file_status(int fd, const char *path, uint64_t out[3])) {
    struct stat status;
    if (syscall(SYS_newfstatat, fd, path, &status, AT_SYMLINK_NOFOLLOW | AT_EMPTY_PATH) != 0) return false;
    out[0] = status.st_dev;
    out[1] = status.st_ino;
    out[2] = (uint64_t)status.st_size;
    return true;
}
