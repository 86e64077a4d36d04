#include "abi/vpi_filters.h"
#include "reference.h"

typedef enum { ERODE, MEDIAN, DILATE } rank;

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void check_rank(rank kind, VPIImageFormat format, int width, int height, int kw, int kh, const int8_t *mask,
                       VPIBorderExtension border) {
    picture in = new_picture(width, height, format), out = new_picture(width, height, format);
    VPIStream stream = new_stream();
    if (kind == MEDIAN) OK(vpiSubmitMedianFilter(stream, CPU, in.image, out.image, kw, kh, mask, border));
    if (kind == ERODE) OK(vpiSubmitErode(stream, CPU, in.image, out.image, mask, kw, kh, border));
    if (kind == DILATE) OK(vpiSubmitDilate(stream, CPU, in.image, out.image, mask, kw, kh, border));
    OK(vpiStreamSync(stream));
    vpiStreamDestroy(stream);
    for (int plane = 0; plane < vpiImageFormatGetPlaneCount(format); plane++) {
        EACH_SAMPLE (&in, plane) {
            double values[121];
            int count = 0;
            for (int i = 0; i < kw * kh; i++) {
                int u = x - i % kw + kw / 2, v = y - i / kw + kh / 2;
                bool left_out = border == VPI_BORDER_LIMITED && (u < 0 || v < 0 || u >= width || v >= height);
                if ((!mask || mask[i]) && !left_out) values[count++] = extended(&in, plane, u, v, 0, border);
            }
            qsort(values, (size_t)count, sizeof *values, ascending);
            double expected = clamp_to(&in, kind == DILATE ? -1e10 : 1e10);
            if (count) expected = values[kind == ERODE ? 0 : kind == MEDIAN ? count / 2 : count - 1];
            CHECK_EQUAL(sample_at(&out, plane, x, y, 0), expected);
        }
    }
    check_padding(&out);
}

static const VPIImageFormat formats[] = {FORMAT(U8),  FORMAT(S8),  FORMAT(U16),  FORMAT(S16),
                                         FORMAT(U32), FORMAT(S32), FORMAT(RGB8p)};

TEST(small_medians_are_exact_with_every_border) {
    for (int f = 0; f < 4; f++) {
        for (VPIBorderExtension border = VPI_BORDER_ZERO; border <= VPI_BORDER_LIMITED; border++) {
            for (int size = 3; size <= 5; size += 2)
                check_rank(MEDIAN, formats[f], f ? 193 : 1091, 6, size, size, NULL, border);
        }
    }
}

TEST(rank_filters_follow_any_mask_on_any_size) {
    static const int widths[] = {1, 2, 7, 63, 64, 65, 131};
    for (int i = 0; i < 240; i++) {
        rank kind = (rank)(i % 3);
        int kw = 1 + test_random(11), kh = 1 + test_random(11);
        int8_t mask[121];
        for (int cell = 0; cell < kw * kh; cell++) mask[cell] = (int8_t)test_random(2);
        mask[test_random(kw * kh)] = 1;
        VPIImageFormat format = formats[test_random(kind == MEDIAN ? COUNT(formats) : 4)];
        check_rank(kind, format, widths[test_random(COUNT(widths))], 1 + test_random(13), kw, kh, i % 2 ? mask : NULL,
                   (VPIBorderExtension)(i % 5));
    }
}

TEST(rank_filters_refuse_a_bad_kernel) {
    VPIStream s = new_stream();
    VPIImage in = new_image(4, 4, FORMAT(U8)), out = new_image(4, 4, FORMAT(U8));
    FAILS(vpiSubmitMedianFilter(s, CPU, in, out, 12, 3, NULL, VPI_BORDER_ZERO), INVALID_ARGUMENT, "12x3");
    FAILS(vpiSubmitErode(s, CPU, in, out, NULL, 3, 0, VPI_BORDER_ZERO), INVALID_ARGUMENT, "3x0");
    FAILS(vpiSubmitDilate(s, CPU, in, out, (int8_t[2]){0}, 2, 1, VPI_BORDER_ZERO), INVALID_ARGUMENT, "not 0");
    FAILS(vpiSubmitDilate(s, CPU, in, new_image(4, 4, FORMAT(S8)), NULL, 1, 1, VPI_BORDER_ZERO), INVALID_IMAGE_FORMAT,
          "S8");
    FAILS(vpiSubmitDilate(s, CPU, in, new_image(4, 5, FORMAT(U8)), NULL, 1, 1, VPI_BORDER_ZERO), INVALID_ARGUMENT,
          "4x5");
}
