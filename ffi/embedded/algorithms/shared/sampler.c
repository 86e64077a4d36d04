/* A block goes through three steps: positions become pixels and weights, each tap's pixel is fetched as a 32-bit word,
 * and the words are blended a channel at a time. Only the fetch is scalar, and it is the same for every format. */
#include "sampler.h"

enum { MAX_TAPS = 4 };

/* The taps of a block along one axis. */
typedef struct {
    int32_t first[EMB_BLOCK];
    float weights[MAX_TAPS][EMB_BLOCK];
} axis;

typedef struct {
    const emb_sampler_job *sampler;
    const emb_plane *in, *out;
    bool halved;
} sample_task;

typedef uint32_t block[EMB_BLOCK];

EMB_SPECIALISED void place(axis *restrict taps, const float *restrict positions, int count) {
    const uint32_t sign = 0x80000000, far = emb_bits_of_float(0x1p30f);
    for (int i = 0; i < EMB_BLOCK; i++) {
        /* Clamped as bits, among which NaN is just a large magnitude. */
        uint32_t bits = emb_bits_of_float(count == 1 ? positions[i] + 0.5f : positions[i]), magnitude = bits & ~sign;
        float position = emb_float_of_bits((magnitude < far ? magnitude : far) | (bits & sign));
        int32_t before = (int32_t)position;
        before -= position < (float)before;
        float t = position - (float)before;
        taps->first[i] = before - (count - 1) / 2;
        if (count == 2) {
            taps->weights[0][i] = 1 - t;
            taps->weights[1][i] = t;
        } else if (count == MAX_TAPS) {
            taps->weights[0][i] = ((2 - t) * t - 1) * t / 2;
            taps->weights[1][i] = ((3 * t - 5) * t * t + 2) / 2;
            taps->weights[2][i] = ((4 - 3 * t) * t + 1) * t / 2;
            taps->weights[3][i] = (t - 1) * t * t / 2;
        }
    }
}

/* Fetches the taps of pixel `i`, of which some may be outside. */
__attribute__((noinline)) static void fetch_at_edge(const sample_task *task, ptrdiff_t left, ptrdiff_t top,
                                                    block *words, int i) {
    const emb_plane *in = task->in;
    VPIBorderExtension border = task->sampler->border;
    int taps = task->sampler->taps;
    for (int row = 0; row < taps; row++) {
        ptrdiff_t y = emb_border_index(top + row, in->height, border);
        for (int column = 0; column < taps; column++) {
            ptrdiff_t x = y < 0 ? -1 : emb_border_index(left + column, in->width, border);
            uint32_t word = 0;
            for (int byte = 0; x >= 0 && byte < in->pixel_bytes; byte++)
                word |= (uint32_t)emb_row(in, y)[x * in->pixel_bytes + byte] << 8 * byte;
            words[row * taps + column][i] = word;
        }
    }
}

/* What a word has beyond its pixel's bytes is never used. */
EMB_SPECIALISED void fetch_inside(const unsigned char *first, ptrdiff_t pitch, ptrdiff_t size, block *words, int i,
                                  int taps) {
    for (int tap = 0; tap < taps * taps; tap++)
        words[tap][i] = *(const emb_u32 *)(first + tap / taps * pitch + tap % taps * size);
}

EMB_SPECIALISED void fetch(const sample_task *task, const axis *across, const axis *down, block *restrict words,
                           int taps) {
    enum { AT_EDGE = -1, BLANK = -2 };
    const unsigned char *data = task->in->data;
    ptrdiff_t pitch = task->in->pitch, size = task->in->pixel_bytes;
    int32_t width = task->in->width, height = task->in->height;
    /* The last place from which whole words lie within the rows. An offset must fit in 32 bits. */
    int32_t last_x = width - taps - (int32_t)(3 / size),
            last_y = (int32_t)emb_clamp(INT32_MAX / pitch, 0, height) - taps;
    int32_t offsets[EMB_BLOCK], any_sign = 0, outside = task->sampler->border == VPI_BORDER_ZERO ? BLANK : AT_EDGE;
    for (int i = 0; i < EMB_BLOCK; i++) {
        int32_t x = across->first[i], y = down->first[i];
        int32_t offset = (int32_t)((uint32_t)y * (uint32_t)pitch + (uint32_t)x * (uint32_t)size);
        int32_t otherwise = (x > -taps) & (x < width) & (y > -taps) & (y < height) ? AT_EDGE : outside;
        offsets[i] = (x >= 0) & (x <= last_x) & (y >= 0) & (y <= last_y) ? offset : otherwise;
        any_sign |= offsets[i];
    }
    if (any_sign >= 0 && taps < MAX_TAPS) {
        /* A processor cannot foresee a slanted path, and later output rows mostly read just below it. */
        for (int i = 0; i < EMB_BLOCK; i += 16) __builtin_prefetch(data + offsets[i] + 4 * pitch);
#pragma GCC unroll 8
        for (int i = 0; i < EMB_BLOCK; i++) fetch_inside(emb_block_at(data + offsets[i]), pitch, size, words, i, taps);
        return;
    }
    for (int i = 0; i < EMB_BLOCK; i++) {
        if (offsets[i] >= 0) {
            fetch_inside(data + offsets[i], pitch, size, words, i, taps);
        } else if (offsets[i] == BLANK) {
            for (int tap = 0; tap < taps * taps; tap++) words[tap][i] = 0;
        } else {
            fetch_at_edge(task, across->first[i], down->first[i], words, i);
        }
    }
}

/* Where a channel is in a word. A signed one is blended with its sign bit flipped, which only shifts its range. */
typedef struct {
    int shift;
    uint32_t mask, sign;
} field;

EMB_SPECIALISED float weigh(const axis *across, const axis *down, block *words, int i, int taps, const field *integer) {
    float sum = 0;
    for (int row = 0; row < taps; row++) {
        float line = 0;
        for (int column = 0; column < taps; column++) {
            uint32_t word = words[row * taps + column][i];
            float value = integer ? (float)(int32_t)((word >> integer->shift & integer->mask) ^ integer->sign)
                                  : emb_float_of_bits(word);
            line = column ? emb_multiply_add(across->weights[column][i], value, line) : across->weights[0][i] * value;
        }
        sum = row ? emb_multiply_add(down->weights[row][i], line, sum) : down->weights[0][i] * line;
    }
    return sum;
}

static inline uint16_t scale(uint16_t value, uint16_t fraction) {
    return (uint16_t)((uint32_t)value * fraction >> 16);
}

/* Bytes are blended in 16-bit fixed point, the even ones of each word and the odd ones, so all channels at once. */
static void blend_bytes(const axis *across, const axis *down, block *words, uint32_t *restrict out) {
    /* A half to round, and what the truncated products lose on average. */
    enum { BIAS = 128 + 4 };
    block weights[4];
    for (int i = 0; i < EMB_BLOCK; i++) {
        for (int tap = 0; tap < 4; tap++) {
            uint32_t weight = (uint32_t)(int32_t)(across->weights[tap % 2][i] * UINT16_MAX * down->weights[tap / 2][i]);
            weights[tap][i] = weight << 16 | weight;
        }
    }
    for (int i = 0; i < 2 * EMB_BLOCK; i++) {
        uint16_t even = 0, both = BIAS;
        for (int tap = 0; tap < 4; tap++) {
            uint16_t pair = ((emb_u16 *)words[tap])[i], weight = ((emb_u16 *)weights[tap])[i];
            even = (uint16_t)(even + scale((uint16_t)(pair << 8), weight));
            both = (uint16_t)(both + scale(pair, weight));
        }
        ((emb_u16 *)out)[i] = (uint16_t)((uint16_t)(even + BIAS) >> 8 | ((both - (even >> 8)) & 0xff00));
    }
}

EMB_SPECIALISED void blend(const sample_task *task, const axis *across, const axis *down, block *words,
                           uint32_t *restrict out, int taps) {
    emb_sample_type type = task->sampler->job.in.type;
    if (type == EMB_U8 && taps == 2) {
        blend_bytes(across, down, words, out);
        return;
    }
    if (type == EMB_F32) {
        for (int i = 0; i < EMB_BLOCK; i++) out[i] = emb_bits_of_float(weigh(across, down, words, i, taps, NULL));
        return;
    }
    int bits = type == EMB_U8 || type == EMB_S8 ? 8 : 16;
    field channel = {0, (1u << bits) - 1, type == EMB_S8 || type == EMB_S16 ? 1u << (bits - 1) : 0};
    memset(out, 0, sizeof(block));
    for (; channel.shift < 8 * task->in->pixel_bytes; channel.shift += bits) {
        for (int i = 0; i < EMB_BLOCK; i++) {
            int32_t value = (int32_t)(weigh(across, down, words, i, taps, &channel) + 0.5f);
            if (taps == MAX_TAPS) value = value < 0 ? 0 : value > (int32_t)channel.mask ? (int32_t)channel.mask : value;
            out[i] |= ((uint32_t)value ^ channel.sign) << channel.shift;
        }
    }
}

EMB_SPECIALISED void sample(const sample_task *task, const emb_positions *positions, block *out, int taps) {
    axis across, down;
    block words[MAX_TAPS * MAX_TAPS];
    place(&across, positions->x, taps);
    place(&down, positions->y, taps);
    fetch(task, &across, &down, taps == 1 ? out : words, taps);
    if (taps > 1) blend(task, &across, &down, words, *out, taps);
}

/* Writes the first `count` words as pixels. */
static void store(unsigned char *out, const uint32_t *words, ptrdiff_t count, int pixel_bytes) {
    unsigned char packed[sizeof(block)];
    switch (pixel_bytes) {
    case 1:
        for (int i = 0; i < EMB_BLOCK; i++) packed[i] = (uint8_t)words[i];
        break;
    case 2:
        for (int i = 0; i < EMB_BLOCK; i++) ((emb_u16 *)packed)[i] = (uint16_t)words[i];
        break;
    case 3:
        /* Each word's fourth byte is overwritten by the next. */
#pragma GCC unroll 8
        for (ptrdiff_t i = 0; i < count - 1; i++) *(emb_u32 *)(out + 3 * i) = words[i];
        memcpy(out + 3 * (count - 1), &words[count - 1], 3);
        return;
    default: memcpy(packed, words, sizeof packed);
    }
    memcpy(out, packed, (size_t)(count * pixel_bytes));
}

static void sample_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    (void)scratch;
    const sample_task *task = argument;
    const emb_plane *out = task->out;
    for (int32_t y = top; y < bottom; y++) {
        for (ptrdiff_t x = 0; x < out->width; x += EMB_BLOCK) {
            emb_positions positions;
            block words;
            task->sampler->locate(task->sampler, x, y, task->halved, &positions);
            switch (task->sampler->taps) {
            case 1: sample(task, &positions, &words, 1); break;
            case 2: sample(task, &positions, &words, 2); break;
            default: sample(task, &positions, &words, MAX_TAPS);
            }
            store(emb_row(out, y) + x * out->pixel_bytes, words, emb_clamp(out->width - x, 0, EMB_BLOCK),
                  out->pixel_bytes);
        }
    }
}

static VPIStatus run_sampler(emb_job *job) {
    bool subsampled = vpiImageFormatGetChromaSubsampling(job->in.format) == VPI_CSS_420;
    for (int i = 0; i < job->in.plane_count; i++) {
        sample_task task = {(const emb_sampler_job *)job, &job->in.planes[i], &job->out.planes[i], subsampled && i > 0};
        EMB_TRY(emb_parallel_for(&job->parallel, (emb_loop){sample_band, &task, task.out->height, task.out->width, 0}));
    }
    return VPI_SUCCESS;
}

/* Adds the images to a job that has begun, and has its `locate` and `border`. */
VPIStatus emb_sampler_job_prepare(emb_sampler_job *sampler, VPIImage input, VPIImage output,
                                  const VPIImageFormat *formats, VPIInterpolationType interpolation) {
    emb_job *job = &sampler->job;
    job->run = run_sampler;
    EMB_TRY(emb_job_image(job, input, "input", VPI_LOCK_READ, &job->in));
    EMB_TRY(emb_job_image(job, output, "output", VPI_LOCK_WRITE, &job->out));
    if (!emb_format_in(job->in.format, formats)) return emb_job_refuse_format(job);
    switch (interpolation) {
    case VPI_INTERP_NEAREST: sampler->taps = 1; break;
    case VPI_INTERP_LINEAR: sampler->taps = 2; break;
    case VPI_INTERP_CATMULL_ROM: sampler->taps = MAX_TAPS; break;
    default: return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%d is not an interpolation type", (int)interpolation);
    }
    return emb_job_check_same_format(job);
}
