/* Runs one whole TurboJPEG job on the calling thread, which is the only one that can read its message. */
#include <stdio.h>

#include "gate.h"
#include "jpeg_markers.h"
#include "repack.h"

typedef struct {
    int x, y, width, height;
} rectangle;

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
    int (*crop)(void *tj, rectangle part);
    int (*decompress)(void *tj, const uint8_t *file, size_t length, uint8_t *pixels, int pitch, int format);
    int (*decompress_planes)(void *tj, const uint8_t *file, size_t length, uint8_t *const *planes, const int *pitches);
    int (*compress)(void *tj, const uint8_t *pixels, int width, int pitch, int height, int format, uint8_t **file,
                    size_t *length);
    int (*compress_planes)(void *tj, uint8_t *const *planes, int width, const int *pitches, int height, uint8_t **file,
                           size_t *length);
} turbojpeg;

enum { COMPRESSOR, DECOMPRESSOR };
enum { NO_REALLOC = 2, QUALITY = 3, SUBSAMPLING = 4, WIDTH = 5, HEIGHT = 6, SCAN_LIMIT = 13, RESTART_ROWS = 19 };
enum { SAMPLED_444, SAMPLED_422, SAMPLED_420 };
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
                      char *message, rectangle part) {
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
    int64_t result = decode(api, tj, file, length, to, message, (rectangle){0, first, to->width, end - first});
    api->destroy(tj);
    return result;
}

/* Fills `strip` with rows of `source`, which they reach through the cache instead of through memory. */
static void convert_strip(frame source, const weights *matrix, int first, const picture *strip) {
    frame planes = {.count = 3, .type = U8, .width = strip->width, .height = strip->height};
    int across = strip->subsampling != SAMPLED_444, down = strip->subsampling == SAMPLED_420;
    for (int k = 0; k < 3; k++) {
        planes.channels[k] = (channel){strip->planes[k], strip->pitches[k], 1, k ? across : 0, k ? down : 0};
        source.channels[k].data = sample_at(&source.channels[k], 0, first);
    }
    source.height -= first;
    repack(&source, &planes, matrix, false);
}

static void point_at_strip(const frame *source, int first, picture *strip) {
    for (int k = 0; k < source->count; k++) {
        strip->planes[k] = sample_at(&source->channels[k], 0, first);
        strip->pitches[k] = (int)source->channels[k].pitch;
    }
}

static int compress(const turbojpeg *api, void *tj, const picture *from, uint8_t *file, size_t *length) {
    int width = from->width, height = from->height;
    if (from->format == PLANES)
        return api->compress_planes(tj, from->planes, width, from->pitches, height, &file, length);
    return api->compress(tj, from->planes[0], width, from->pitches[0], height, from->format, &file, length);
}

/* Makes a strip's own file into its share of the picture's, and gives the length of that. The strips have equal
 * headers, of which the first is kept, and each end marker but the last becomes a restart marker. */
static size_t as_interval(uint8_t *file, size_t length, int index, bool is_last, int height) {
    if (!is_last) file[length - 1] = (uint8_t)(RST0 + index % 8);
    size_t at = 2;
    for (int marker = 0; marker != SOS; at += 2u + (size_t)(file[at + 2] << 8 | file[at + 3])) {
        marker = file[at + 1];
        if (marker == SOF0) memcpy(file + at + 5, (uint8_t[]){(uint8_t)(height >> 8), (uint8_t)height}, 2);
    }
    if (index == 0) return length;
    memmove(file, file + at, length - at);
    return length - at;
}

typedef struct {
    int quality, strip_rows, first, end;
} settings;

/* Writes the share of the file that rows `first` up to `end` make, and gives its length. Fails also if that needs more
 * than `length` bytes. The pixels are those of `lent` while there is an open `guard`, and else those of `source`. With
 * a `matrix` they are converted, and the planes of `as` are room for one strip. */
HOST_EXPORT(int64_t host_jpeg_encode(const turbojpeg *api, uint8_t *room, size_t length, const picture *as,
                                     char *message, const settings *how, const frame *source, const weights *matrix,
                                     const frame *lent, gate *guard)) {
    void *tj = api->init(COMPRESSOR);
    if (!tj) return fail(message, "Insufficient memory");
    int rows = how->strip_rows;
    api->set(tj, NO_REALLOC, true);
    api->set(tj, QUALITY, how->quality);
    api->set(tj, SUBSAMPLING, as->subsampling);
    if (rows < as->height) api->set(tj, RESTART_ROWS, rows / (as->subsampling == SAMPLED_420 ? 16 : 8));
    size_t written = 0;
    int failed = 0;
    for (int first = how->first; first < how->end; first += rows) {
        picture strip = *as;
        strip.height = how->end - first < rows ? how->end - first : rows;
        bool is_inside = guard && gate_enter(guard);
        if (matrix) {
            convert_strip(is_inside ? *lent : *source, matrix, first, &strip);
            if (is_inside) gate_leave(guard);
        } else {
            point_at_strip(is_inside ? lent : source, first, &strip);
        }
        size_t used = length - written;
        failed = compress(api, tj, &strip, room + written, &used);
        if (is_inside && !matrix) gate_leave(guard);
        if (failed) break;
        written += as_interval(room + written, used, first / rows, first + rows >= as->height, as->height);
    }
    int64_t result = failed ? fail(message, api->error_text(tj)) : (int64_t)written;
    api->destroy(tj);
    return result;
}
