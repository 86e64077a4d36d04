/* Tells an untidy JPEG from one that has lost pixels, by following its Huffman codes. libjpeg gives the same warning
 * for a webcam's padding as for what is left over after damage, and reports only a file's first warning. */
#include <string.h>

#include "helper.h"
#include "jpeg_markers.h"

enum { COMPONENTS = 4, MCU_BLOCKS = 10, QUICK_BITS = 9 };

typedef struct {
    uint16_t quick[1 << QUICK_BITS]; /* length << 8 | symbol, for short codes */
    int32_t end[17], offset[17];     /* for each length: past its last code, and from a code to its symbol's index */
    uint8_t symbols[256];
} huffman;

typedef struct {
    huffman tables[2][4]; /* DC, AC */
    int width, height, restart_interval, count, across, down;
    struct {
        int id, across, down;
        bool seen;
    } components[COMPONENTS];
} jpeg;

typedef struct {
    const huffman *dc[MCU_BLOCKS], *ac[MCU_BLOCKS];
    int blocks;
} mcu;

/* Reads the bytes between two markers. `count` is negative once more has been taken than there was. */
typedef struct {
    const uint8_t *at, *end;
    uint64_t bits;
    int count;
} reader;

static void refill(reader *r) {
    while (r->count <= 56 && r->at < r->end) {
        r->bits |= (uint64_t)*r->at << (56 - r->count);
        r->count += 8;
        r->at += *r->at == 0xff ? 2 : 1;
    }
}

static void skip(reader *r, int bits) {
    r->bits <<= bits;
    r->count -= bits;
}

/* Takes a code and the bits of its value. Gives the symbol, or -1 if there is no such code. */
static inline int take_symbol(reader *r, const huffman *table) {
    if (r->count < 32) refill(r);
    int entry = table->quick[r->bits >> (64 - QUICK_BITS)];
    for (int length = QUICK_BITS + 1; !entry; length++) {
        if (length > 16) return -1;
        int code = (int)(r->bits >> (64 - length));
        if (code < table->end[length]) entry = length << 8 | table->symbols[(code + table->offset[length]) & 255];
    }
    skip(r, (entry >> 8) + (entry & 15));
    return entry & 255;
}

static bool take_mcu(reader *r, const mcu *unit) {
    for (int block = 0; block < unit->blocks; block++) {
        if (take_symbol(r, unit->dc[block]) < 0) return false;
        for (int k = 1; k < 64;) {
            int symbol = take_symbol(r, unit->ac[block]);
            if (symbol == 0) break;
            if (symbol < 0 || (k += (symbol >> 4) + 1) > 64) return false;
        }
    }
    return r->count >= 0;
}

/* Counts a stuffed byte that is already in `bits` as one. */
static ptrdiff_t bytes_left(const reader *r) {
    return r->end - r->at + r->count / 8;
}

/* Whether the rest of the present byte is what an encoder fills it with. */
static bool is_filled(const reader *r, bool with_ones) {
    int spare = r->count % 8;
    return spare == 0 || r->bits >> (64 - spare) == (with_ones ? (1u << spare) - 1 : 0);
}

/* After damage the codes fall back into step, so that the picture ends early and whole MCUs are left, perhaps with
 * `zeros` after them. Where all blocks have the same tables, any block can pass for the first of an MCU. */
static bool ends_like_picture(reader r, mcu unit, ptrdiff_t zeros) {
    bool alike = true;
    for (int i = 1; i < unit.blocks; i++) alike &= unit.dc[i] == unit.dc[0] && unit.ac[i] == unit.ac[0];
    if (alike) unit.blocks = 1;
    while (take_mcu(&r, &unit)) {
        if (bytes_left(&r) <= zeros && is_filled(&r, true)) return true;
    }
    return false;
}

/* Whether the bytes hold `count` MCUs, and after those nothing that looks like more of the picture. `padding` is the
 * most that earlier intervals had to spare. */
static bool is_whole_interval(const uint8_t *start, const uint8_t *end, const mcu *unit, int64_t count,
                              ptrdiff_t *padding) {
    reader r = {.at = start, .end = end};
    while (count--) {
        if (!take_mcu(&r, unit)) return false;
    }
    ptrdiff_t left = bytes_left(&r), run = 0;
    if (left == 0) return true;
    while (run < end - start && end[-1 - run] == end[-1]) run++;
    /* A run of one value is padding, unless the picture was made up of it: zeros are valid codes. */
    if (left <= run) return run - left <= 2 && (is_filled(&r, true) || is_filled(&r, false));
    /* Stray bytes can pass for an MCU by chance, so a few are let be, and so are as many as have been seen before. */
    bool is_usual = left < 8 || left <= *padding;
    if (left > *padding) *padding = left;
    return is_filled(&r, true) && (is_usual || !ends_like_picture(r, *unit, end[-1] ? 0 : run));
}

/* The first 0xff of the next marker, or `end`. */
static const uint8_t *find_marker(const uint8_t *at, const uint8_t *end) {
    while ((at = memchr(at, 0xff, (size_t)(end - at))) && at + 1 < end && at[1] == 0) at += 2;
    return at ? at : end;
}

/* Moves past the next marker, and gives its code. */
static int take_marker(const uint8_t **at, const uint8_t *end) {
    for (*at = find_marker(*at, end); *at < end && **at == 0xff;) ++*at;
    return *at < end ? *(*at)++ : EOI;
}

static bool read_tables(jpeg *file, const uint8_t *at, const uint8_t *end) {
    while (end - at > 16) {
        huffman *table = &file->tables[at[0] >> 4 & 1][at[0] & 3];
        const uint8_t *symbols = at + 17;
        int code = 0, index = 0;
        memset(table, 0, sizeof *table);
        for (int length = 1; length <= 16; length++, code *= 2) {
            table->offset[length] = index - code;
            for (int i = 0; i < at[length]; i++, code++, index++) {
                if (index > 255 || index >= end - symbols || code >> length) return false;
                table->symbols[index] = symbols[index];
                for (int rest = 0; length <= QUICK_BITS && rest < 1 << (QUICK_BITS - length); rest++) {
                    table->quick[code << (QUICK_BITS - length) | rest] = (uint16_t)(length << 8 | symbols[index]);
                }
            }
            table->end[length] = code;
        }
        at = symbols + index;
    }
    return true;
}

static bool read_frame(jpeg *file, const uint8_t *at, ptrdiff_t length) {
    if (file->count || length < 6 || at[5] > COMPONENTS || length < 6 + 3 * at[5]) return false;
    file->height = at[1] << 8 | at[2];
    file->width = at[3] << 8 | at[4];
    file->count = at[5];
    for (int i = 0; i < file->count; i++) {
        int across = at[7 + 3 * i] >> 4, down = at[7 + 3 * i] & 15;
        if (!across || !down) return false;
        file->components[i].id = at[6 + 3 * i];
        file->components[i].across = across;
        file->components[i].down = down;
        if (across > file->across) file->across = across;
        if (down > file->down) file->down = down;
    }
    return true;
}

static int64_t divide_up(int a, int b) {
    return (a + b - 1) / b;
}

/* Follows the scan that `header` describes from `*at` to its end. */
static bool is_whole_scan(jpeg *file, const uint8_t *header, const uint8_t **at, const uint8_t *end) {
    if (*at == header || header[0] == 0 || *at - header < 1 + 2 * header[0]) return false;
    mcu unit = {0};
    int across = 1, down = 1;
    for (int i = 0; i < header[0]; i++) {
        int c = 0, tables = header[2 + 2 * i];
        while (c < file->count && (file->components[c].id != header[1 + 2 * i] || file->components[c].seen)) c++;
        if (c == file->count) return false;
        file->components[c].seen = true;
        /* A scan of one component has one block in each MCU. */
        if (header[0] == 1) across = file->components[c].across, down = file->components[c].down;
        for (int n = header[0] == 1 ? 1 : file->components[c].across * file->components[c].down; n > 0; n--) {
            if (unit.blocks == MCU_BLOCKS) return false;
            unit.dc[unit.blocks] = &file->tables[0][tables >> 4 & 3];
            unit.ac[unit.blocks++] = &file->tables[1][tables & 3];
        }
    }
    int64_t left = divide_up(file->width * across, 8 * file->across) * divide_up(file->height * down, 8 * file->down);
    ptrdiff_t padding = 0;
    for (int restart = 0;; restart = (restart + 1) % 8) {
        int64_t count = file->restart_interval && file->restart_interval < left ? file->restart_interval : left;
        const uint8_t *start = *at;
        if (!is_whole_interval(start, *at = find_marker(start, end), &unit, count, &padding)) return false;
        if ((left -= count) == 0) return true;
        if (take_marker(at, end) != RST0 + restart) return false;
    }
}

static bool is_whole(jpeg *file, const uint8_t *at, const uint8_t *end) {
    for (int marker; (marker = take_marker(&at, end)) != EOI;) {
        if (marker < SOF0 || (marker >= RST0 && marker <= SOI)) continue; /* These have no segment. */
        if (end - at < 2) return false;
        const uint8_t *segment = at + 2;
        ptrdiff_t length = (at[0] << 8 | at[1]) - 2;
        if (length < 0 || length > end - segment) return false;
        at = segment + length;
        if (marker == DHT && !read_tables(file, segment, at)) return false;
        if ((marker == SOF0 || marker == SOF1) && !read_frame(file, segment, length)) return false;
        if (marker == DRI && length >= 2) file->restart_interval = segment[0] << 8 | segment[1];
        if (marker != SOS) continue;
        if (!is_whole_scan(file, segment, &at, end)) return false;
        int seen = 0;
        for (int c = 0; c < file->count; c++) seen += file->components[c].seen;
        if (seen == file->count) return true;
    }
    return false;
}

/* Whether a sequential, Huffman-coded file has all its pixels. `standard` is a JPEG with the tables that video frames
 * leave out. */
HOST_EXPORT(bool host_jpeg_is_whole(const uint8_t *bytes, size_t length, const uint8_t *standard,
                                    size_t standard_length)) {
    jpeg defaults = {0}, file = {0};
    is_whole(&defaults, standard, standard + standard_length);
    memcpy(file.tables, defaults.tables, sizeof file.tables);
    return is_whole(&file, bytes, bytes + length);
}
