/* Full-range NV12 to RGB, the conversion that camera frames need. Each of R, G and B is luma plus a difference that
 * depends only on chroma. Luma is a whole number, so the difference can be rounded first, once for the four pixels of a
 * cell. Everything, loads and stores too, is then in 16 bits, so the vectors never change width. */
#include "convert.h"

/* For each channel, the weights of Cb and Cr with 14 fraction bits. */
typedef struct {
    int16_t cb[3], cr[3];
} weights;

typedef struct {
    int16_t at[3][EMB_CHUNK / 2];
} differences;

static int16_t to_fixed(float weight) {
    return (int16_t)(weight * (1 << 14) + (weight < 0 ? -0.5f : 0.5f));
}

static inline int16_t weigh_chroma(int16_t value, int16_t weight) {
    return (int16_t)(value * weight >> 16);
}

/* Chroma is centred and put in the high byte, which leaves 6 fraction bits in each product. */
static void find_differences(differences *restrict out, const emb_u16 *restrict chroma, weights w, ptrdiff_t cells) {
    /* A half to round, and what the two truncated products lose on average. */
    const int bias = 32 + 1;
    for (ptrdiff_t x = 0; x < cells; x++) {
        int16_t cb = (int16_t)(chroma[x] << 8 ^ 0x8000), cr = (int16_t)((chroma[x] & 0xff00) ^ 0x8000);
        for (int c = 0; c < 3; c++)
            out->at[c][x] = (int16_t)(weigh_chroma(cb, w.cb[c]) + weigh_chroma(cr, w.cr[c]) + bias) >> 6;
    }
}

/* One byte of an output pixel. Channel 3 is alpha. */
static inline uint16_t output_byte(int luma, const differences *d, int c, ptrdiff_t cell) {
    if (c == 3) return UINT8_MAX;
    int16_t value = (int16_t)(luma + d->at[c][cell]);
    value = value > 0 ? value : 0;
    return (uint16_t)(value < UINT8_MAX ? value : UINT8_MAX);
}

/* Two pixels of `size` bytes are `size` words. */
EMB_SPECIALISED void add_luma(uint8_t *restrict out, const uint8_t *restrict luma, const differences *restrict d,
                              ptrdiff_t count, int size) {
    for (ptrdiff_t x = 0; x < count / 2; x++) {
        uint16_t pair = ((const emb_u16 *)luma)[x], bytes[8];
        for (int c = 0; c < size; c++) {
            bytes[c] = output_byte(pair & 0xff, d, c, x);
            bytes[size + c] = output_byte(pair >> 8, d, c, x);
        }
        for (int i = 0; i < size; i++)
            ((emb_u16 *)out)[x * size + i] = (uint16_t)(bytes[2 * i] | bytes[2 * i + 1] << 8);
    }
    for (int c = 0; count % 2 && c < size; c++)
        out[(count - 1) * size + c] = (uint8_t)output_byte(luma[count - 1], d, c, count / 2);
}

/* The band's rows are the chroma plane's. */
static void nv12_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    const emb_convert_job *convert = argument;
    const emb_plane *luma = &convert->job.in.planes[0], *chroma = &convert->job.in.planes[1];
    const emb_plane *out = convert->job.out.planes;
    weights w;
    for (int c = 0; c < 3; c++) {
        w.cb[c] = to_fixed(convert->matrix[c][1]);
        w.cr[c] = to_fixed(convert->matrix[c][2]);
    }
    for (ptrdiff_t row = top; row < bottom; row++) {
        for (ptrdiff_t x = 0; x < luma->width; x += EMB_CHUNK) {
            ptrdiff_t count = emb_clamp(luma->width - x, 0, EMB_CHUNK);
            find_differences(scratch, (const emb_u16 *)(emb_row(chroma, row) + x), w, (count + 1) / 2);
            for (ptrdiff_t y = 2 * row; y < 2 * row + 2 && y < luma->height; y++) {
                if (out->channels == 4) {
                    add_luma(emb_row(out, y) + 4 * x, emb_row(luma, y) + x, scratch, count, 4);
                } else {
                    add_luma(emb_row(out, y) + 3 * x, emb_row(luma, y) + x, scratch, count, 3);
                }
            }
        }
    }
}

VPIStatus emb_convert_nv12_to_rgb(emb_job *job) {
    emb_loop loop = {nv12_band, job, job->in.planes[1].height, job->in.width, sizeof(differences)};
    return emb_parallel_for(&job->parallel, loop);
}
