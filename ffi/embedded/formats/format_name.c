#include <inttypes.h>
#include <stdio.h>

#include "format.h"

#define FORMAT(name) \
    { VPI_IMAGE_FORMAT_##name, #name }

static const struct {
    VPIImageFormat format;
    const char *name;
} names[] = {
    FORMAT(U8),    FORMAT(S8),      FORMAT(U16),   FORMAT(U32),     FORMAT(S32),    FORMAT(S16),
    FORMAT(2S16),  FORMAT(F32),     FORMAT(F64),   FORMAT(2F32),    FORMAT(Y8),     FORMAT(Y8_ER),
    FORMAT(Y16),   FORMAT(Y16_ER),  FORMAT(NV12),  FORMAT(NV12_ER), FORMAT(NV24),   FORMAT(NV24_ER),
    FORMAT(UYVY),  FORMAT(UYVY_ER), FORMAT(YUYV),  FORMAT(YUYV_ER), FORMAT(RGB8),   FORMAT(BGR8),
    FORMAT(RGBA8), FORMAT(BGRA8),   FORMAT(RGB8p), FORMAT(BGR8p),   FORMAT(RGBA8p), FORMAT(BGRA8p),
};

/* Names a format for a message: as VPI does but without the prefix, or in hexadecimal if it is a custom one. */
emb_name emb_format_name(VPIImageFormat format) {
    static const char *const suffixes[8] = {[VPI_MEM_LAYOUT_PITCH_LINEAR] = "",
                                            [VPI_MEM_LAYOUT_BLOCK_LINEAR] = "_BL",
                                            [VPI_MEM_LAYOUT_BLOCK16_LINEAR] = "_BL16"};
    const char *suffix = suffixes[vpiImageFormatGetMemLayout(format)];
    emb_name name;
    for (int i = 0; suffix && i < EMB_COUNT(names); i++) {
        if (names[i].format != emb_format_pitch_linear(format)) continue;
        snprintf(name.text, sizeof name.text, "%s%s", names[i].name, suffix);
        return name;
    }
    snprintf(name.text, sizeof name.text, "0x%016" PRIx64, format);
    return name;
}
