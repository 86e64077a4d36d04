/* Runs one whole TurboJPEG job on the calling thread, which is the only one that can read its message. */
#include <stdio.h>

#include "helper.h"

typedef struct {
    int x, y, width, height;
} region;

/* Functions of libturbojpeg, in the order of ../turbojpeg.ts. That opens the library: dlopen() here would tie the
 * helper to the builder's glibc. */
typedef struct {
    void *(*init)(int kind);
    void (*destroy)(void *tj);
    int (*get)(void *tj, int parameter);
    int (*set)(void *tj, int parameter, int value);
    int (*error_code)(void *tj);
    const char *(*error_text)(void *tj);
    int (*read_header)(void *tj, const uint8_t *file, size_t length);
    int (*crop)(void *tj, region part);
    int (*decompress)(void *tj, const uint8_t *file, size_t length, uint8_t *pixels, int pitch, int format);
    int (*decompress_planes)(void *tj, const uint8_t *file, size_t length, uint8_t *const *planes, const int *pitches);
    int (*compress)(void *tj, const uint8_t *pixels, int width, int pitch, int height, int format, uint8_t **file,
                    size_t *length);
    int (*compress_planes)(void *tj, uint8_t *const *planes, int width, const int *pitches, int height, uint8_t **file,
                           size_t *length);
} turbojpeg;

enum { COMPRESSOR, DECOMPRESSOR };
enum { NO_REALLOC = 2, QUALITY = 3, SUBSAMPLING = 4, WIDTH = 5, HEIGHT = 6, SCAN_LIMIT = 13, RESTART_BLOCKS = 18 };
enum { PLANES = -1, FAILED = -1, WARNED = -2, MESSAGE_BYTES = 200 };

/* Real progressive files have about ten scans, and each costs a pass over the picture. */
enum { MAX_SCANS = 500 };

typedef struct {
    uint8_t *planes[3]; /* Y, Cb and Cr, or interleaved pixels in the first */
    int pitches[3];
    int width, height;
    int format; /* a TJPF value, or PLANES */
    int subsampling;
} picture;

static int64_t fail(char *message, const char *text) {
    snprintf(message, MESSAGE_BYTES, "%s", text);
    return FAILED;
}

static int64_t decode(const turbojpeg *api, void *tj, const uint8_t *file, size_t length, const picture *to,
                      char *message, region part) {
    api->set(tj, SCAN_LIMIT, MAX_SCANS);
    if (api->read_header(tj, file, length) && api->error_code(tj)) return fail(message, api->error_text(tj));
    bool planar = to->format == PLANES;
    if (api->get(tj, WIDTH) != to->width || api->get(tj, HEIGHT) != to->height ||
        (planar && api->get(tj, SUBSAMPLING) != to->subsampling)) {
        return fail(message, "its header is inconsistent");
    }
    if (part.height < to->height && api->crop(tj, part)) return fail(message, api->error_text(tj));
    uint8_t *pixels = to->planes[0] + (ptrdiff_t)part.y * to->pitches[0];
    int failed = planar ? api->decompress_planes(tj, file, length, to->planes, to->pitches)
                        : api->decompress(tj, file, length, pixels, to->pitches[0], to->format);
    if (!failed) return 0;
    fail(message, api->error_text(tj));
    return api->error_code(tj) ? FAILED : WARNED;
}

/* Writes rows `first` up to `end`, which for planes must be all. Gives 0, FAILED, or WARNED if it went on past
 * something. The message is that of the error or the first warning. */
HOST_EXPORT(int64_t host_jpeg_decode(const turbojpeg *api, const uint8_t *file, size_t length, const picture *to,
                                     char *message, int first, int end)) {
    void *tj = api->init(DECOMPRESSOR);
    if (!tj) return fail(message, "Insufficient memory");
    int64_t result = decode(api, tj, file, length, to, message, (region){0, first, to->width, end - first});
    api->destroy(tj);
    return result;
}

/* Gives the length of the file, or FAILED, also if it needs more than `length` bytes. */
HOST_EXPORT(int64_t host_jpeg_encode(const turbojpeg *api, uint8_t *file, size_t length, const picture *from,
                                     char *message, int quality, int restart_blocks)) {
    void *tj = api->init(COMPRESSOR);
    if (!tj) return fail(message, "Insufficient memory");
    api->set(tj, NO_REALLOC, true);
    api->set(tj, QUALITY, quality);
    api->set(tj, SUBSAMPLING, from->subsampling);
    api->set(tj, RESTART_BLOCKS, restart_blocks);
    int width = from->width, height = from->height;
    int failed =
        from->format == PLANES
            ? api->compress_planes(tj, from->planes, width, from->pitches, height, &file, &length)
            : api->compress(tj, from->planes[0], width, from->pitches[0], height, from->format, &file, &length);
    int64_t result = failed ? fail(message, api->error_text(tj)) : (int64_t)length;
    api->destroy(tj);
    return result;
}
