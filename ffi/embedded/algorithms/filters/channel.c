#include "channel.h"

#include <string.h>

/* Describes a frame's channels in the order of their memory, and returns how many there are. */
int emb_channels_of(const emb_frame *frame, emb_channel channels[4]) {
    int count = 0;
    bool halved = vpiImageFormatGetChromaSubsampling(frame->format) == VPI_CSS_420;
    for (int i = 0; i < frame->plane_count; i++) {
        const emb_plane *plane = &frame->planes[i];
        for (int c = 0; c < plane->channels; c++, count++) {
            channels[count] = (emb_channel){*plane, vpiImageFormatGetDataType(frame->format),
                                            plane->pixel_bytes / plane->channels, halved && i > 0};
            channels[count].plane.data += c * channels[count].sample_bytes;
        }
    }
    return count;
}

/* Copies the samples of a run side by side. Only channels of bytes are ever subsampled. */
static void gather(const emb_channel *channel, const unsigned char *row, ptrdiff_t x, int count,
                   unsigned char *restrict out) {
    ptrdiff_t step = channel->plane.pixel_bytes;
    switch (channel->sample_bytes) {
    case 1:
        for (int i = 0; i < count; i++) out[i] = row[((x + i) >> channel->halved) * step];
        break;
    case 2:
        for (int i = 0; i < count; i++) memcpy(out + 2 * i, row + (x + i) * step, 2);
        break;
    default:
        for (int i = 0; i < count; i++) memcpy(out + 4 * i, row + (x + i) * step, 4);
    }
}

#define WIDEN(member) \
    for (int i = 0; i < EMB_RUN; i++) values[i] = run.member[i]

/* Reads `count` pixels from (x, y) on, and fills the rest of a whole run with zeros. */
void emb_channel_read(const emb_channel *channel, ptrdiff_t x, ptrdiff_t y, int count, double *values) {
    union {
        uint8_t u8[EMB_RUN];
        int8_t s8[EMB_RUN];
        uint16_t u16[EMB_RUN];
        int16_t s16[EMB_RUN];
        uint32_t u32[EMB_RUN];
        int32_t s32[EMB_RUN];
        float f32[EMB_RUN];
        double f64[EMB_RUN];
    } run;
    int size = channel->sample_bytes;
    const unsigned char *row = emb_row(&channel->plane, y >> channel->halved);
    if (channel->plane.channels == 1) {
        memcpy(&run, row + x * size, (size_t)(count * size));
    } else {
        gather(channel, row, x, count, (unsigned char *)&run);
    }
    memset((unsigned char *)&run + count * size, 0, (size_t)((EMB_RUN - count) * size));
    switch (channel->type == VPI_DATA_TYPE_SIGNED ? -size : channel->type == VPI_DATA_TYPE_FLOAT ? 8 * size : size) {
    case 1: WIDEN(u8); break;
    case -1: WIDEN(s8); break;
    case 2: WIDEN(u16); break;
    case -2: WIDEN(s16); break;
    case 4: WIDEN(u32); break;
    case -4: WIDEN(s32); break;
    case 32: WIDEN(f32); break;
    default: WIDEN(f64);
    }
}
