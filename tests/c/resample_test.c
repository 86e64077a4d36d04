/* Rescale, the two filters, and flip. */
#include <math.h>

#include "test.h"

static double bordered(const picture *p, int plane, int x, int y, int channel, VPIBorderExtension border) {
    int inside_x = (int)fmin(fmax(x, 0), plane_of(p, plane)->width - 1);
    int inside_y = (int)fmin(fmax(y, 0), plane_of(p, plane)->height - 1);
    if (border == VPI_BORDER_ZERO && (x != inside_x || y != inside_y)) return 0;
    return sample_at(p, plane, inside_x, inside_y, channel);
}

/* Visits each sample of a picture as plane, x, y and c. */
#define EACH_SAMPLE(p)                                                     \
    for (int plane = 0; plane < (p)->data.buffer.pitch.numPlanes; plane++) \
        for (int y = 0; y < plane_of(p, plane)->height; y++)               \
            for (int x = 0; x < plane_of(p, plane)->width; x++)            \
                for (int c = 0; c < vpiImageFormatGetPlaneChannelCount((p)->data.buffer.pitch.format, plane); c++)

/* The weight of an input pixel whose centre is `offset` after the point sampled. */
static double interpolation_weight(VPIInterpolationType type, double offset) {
    double d = fabs(offset);
    if (type == VPI_INTERP_NEAREST) return offset > -0.5 + 1e-9 && offset <= 0.5 + 1e-9;
    if (type == VPI_INTERP_LINEAR) return fmax(1 - d, 0);
    return d < 1 ? 1.5 * d * d * d - 2.5 * d * d + 1 : d < 2 ? -0.5 * d * d * d + 2.5 * d * d - 4 * d + 2 : 0;
}

static void check_rescale(VPIStream stream, VPIImageFormat format, const int size[4], VPIInterpolationType type,
                          VPIBorderExtension border) {
    picture in = new_picture(size[0], size[1], format), out = new_picture(size[2], size[3], format);
    OK(vpiSubmitRescale(stream, CPU, in.image, out.image, type, border, 0));
    OK(vpiStreamSync(stream));
    EACH_SAMPLE (&out) {
        double u = (x + 0.5) * plane_of(&in, plane)->width / plane_of(&out, plane)->width - 0.5;
        double v = (y + 0.5) * plane_of(&in, plane)->height / plane_of(&out, plane)->height - 0.5, sum = 0;
        for (int j = (int)floor(v) - 1; j <= floor(v) + 2; j++) {
            for (int i = (int)floor(u) - 1; i <= floor(u) + 2; i++) {
                sum += interpolation_weight(type, i - u) * interpolation_weight(type, j - v) *
                       bordered(&in, plane, i, j, c, border);
            }
        }
        CHECK_NEAR(sample_at(&out, plane, x, y, c), clamp_to(&out, sum), 0.55);
    }
    check_padding(&out);
}

TEST(rescaling_matches_its_definition) {
    const VPIImageFormat formats[] = {FORMAT(U8),   FORMAT(S8),    FORMAT(U16),   FORMAT(S16),  FORMAT(F32),
                                      FORMAT(RGB8), FORMAT(BGRA8), FORMAT(RGB8p), FORMAT(NV12), FORMAT(NV24_ER)};
    const int sizes[][4] = {{1, 1, 1, 1},     {1, 1, 5, 4},  {7, 5, 1, 1},   {99, 6, 66, 4},
                            {9, 3, 71, 5},    {48, 2, 3, 5}, {24, 40, 3, 2}, {201, 3, 5, 3},
                            {278, 6, 139, 3}, {8, 5, 4, 2},  {9, 4, 4, 2}};
    VPIStream stream = new_stream();
    for (int i = 0; i < COUNT(formats) * COUNT(sizes); i++) {
        for (VPIInterpolationType type = VPI_INTERP_NEAREST; type <= VPI_INTERP_CATMULL_ROM; type++) {
            check_rescale(stream, formats[i / COUNT(sizes)], sizes[i % COUNT(sizes)], type, VPI_BORDER_ZERO);
            check_rescale(stream, formats[i / COUNT(sizes)], sizes[i % COUNT(sizes)], type, VPI_BORDER_CLAMP);
        }
    }
}

TEST(halving_rounds_as_other_sizes_do) {
    VPIStream stream = new_stream();
    picture in = new_picture(264, 4, FORMAT(U8)), half = new_picture(132, 2, FORMAT(U8));
    picture wide_in = new_picture(264, 4, FORMAT(U16)), wide_half = new_picture(132, 2, FORMAT(U16));
    EACH_SAMPLE (&in) set_sample(&wide_in, x, y, sample_at(&in, 0, x, y, 0));
    OK(vpiSubmitRescale(stream, CPU, in.image, half.image, VPI_INTERP_LINEAR, VPI_BORDER_ZERO, 0));
    OK(vpiSubmitRescale(stream, CPU, wide_in.image, wide_half.image, VPI_INTERP_LINEAR, VPI_BORDER_ZERO, 0));
    OK(vpiStreamSync(stream));
    EACH_SAMPLE (&half) CHECK(sample_at(&half, 0, x, y, 0) == sample_at(&wide_half, 0, x, y, 0));
}

/* A sigma of 0 stands for the box filter. */
static void check_filter(VPIStream stream, VPIImageFormat format, int width, int height, int size_x, int size_y,
                         double sigma, VPIBorderExtension border) {
    picture in = new_picture(width, height, format), out = new_picture(width, height, format);
    OK(sigma > 0 ? vpiSubmitGaussianFilter(stream, CPU, in.image, out.image, size_x, size_y, (float)sigma,
                                           (float)(2 * sigma), border)
                 : vpiSubmitBoxFilter(stream, CPU, in.image, out.image, size_x, size_y, border));
    OK(vpiStreamSync(stream));
    EACH_SAMPLE (&out) {
        double sum = 0, total = 0;
        for (int j = -size_y / 2; j <= size_y / 2; j++) {
            for (int i = -size_x / 2; i <= size_x / 2; i++) {
                double weight = sigma > 0 ? exp(-(i * i + j * j / 4.0) / (2 * sigma * sigma)) : 1;
                sum += weight * bordered(&in, plane, x + i, y + j, c, border);
                total += weight;
            }
        }
        CHECK_NEAR(sample_at(&out, plane, x, y, c), sum / total, 0.6);
    }
    check_padding(&out);
}

TEST(filters_match_their_definitions) {
    const VPIImageFormat formats[] = {FORMAT(U8), FORMAT(S8), FORMAT(U16), FORMAT(S16), FORMAT(F32), FORMAT(RGBA8p)};
    VPIStream stream = new_stream();
    for (int i = 0; i < COUNT(formats); i++) {
        int smallest = formats[i] == FORMAT(RGBA8p) ? 3 : 1;
        for (int size = smallest; size <= 11; size += 2) {
            for (VPIBorderExtension border = VPI_BORDER_ZERO; border <= VPI_BORDER_CLAMP; border++) {
                check_filter(stream, formats[i], 1, 1, size, size, 0, border);
                check_filter(stream, formats[i], 3, 13, size, 11 + smallest - size, 0, border);
                check_filter(stream, formats[i], 131, 3, size, 11 + smallest - size, size / 4.0, border);
            }
        }
    }
}

TEST(filters_leave_a_flat_image_exactly_as_it_is) {
    VPIStream stream = new_stream();
    picture in = new_picture(1, 1, FORMAT(U8)), box = new_picture(1, 1, FORMAT(U8)),
            bell = new_picture(1, 1, FORMAT(U8));
    for (int i = 0; i < 256 * 6; i++) {
        int level = i % 256, size = 1 + i / 256 * 2;
        set_sample(&in, 0, 0, level);
        OK(vpiSubmitBoxFilter(stream, CPU, in.image, box.image, size, size, VPI_BORDER_CLAMP));
        OK(vpiSubmitGaussianFilter(stream, CPU, in.image, bell.image, size, 3, 1.3f, 1e-30f, VPI_BORDER_CLAMP));
        OK(vpiStreamSync(stream));
        CHECK(*pixel_at(&box, 0, 0, 0) == level && *pixel_at(&bell, 0, 0, 0) == level);
    }
}

TEST(a_gaussian_without_a_size_takes_it_from_sigma) {
    const struct {
        float sigma;
        int size;
    } cases[] = {{0.3f, 3}, {1, 5}, {1.1f, 7}, {2, 11}};
    VPIStream stream = new_stream();
    picture in = new_picture(15, 1, FORMAT(F32)), out = new_picture(15, 1, FORMAT(F32));
    for (int x = 0; x < 15; x++) set_sample(&in, x, 0, x == 7);
    for (int i = 0; i < COUNT(cases); i++) {
        OK(vpiSubmitGaussianFilter(stream, CPU, in.image, out.image, 0, 1, cases[i].sigma, 1, VPI_BORDER_ZERO));
        OK(vpiStreamSync(stream));
        for (int x = 0; x < 15; x++) CHECK_EQUAL(sample_at(&out, 0, x, 0, 0) > 0, abs(x - 7) <= cases[i].size / 2);
    }
}

TEST(filters_and_rescale_refuse_what_vpi_does) {
    VPIStream s = new_stream();
    VPIImage in = new_image(4, 4, FORMAT(RGB8p)), out = new_image(4, 4, FORMAT(RGB8p));
    const VPIBorderExtension zero = VPI_BORDER_ZERO;
    FAILS(vpiSubmitBoxFilter(s, CPU, in, out, 1, 3, zero), INVALID_ARGUMENT, "from 3 to 11 for RGB8p, not 1");
    FAILS(vpiSubmitBoxFilter(s, CPU, in, out, 3, 4, zero), INVALID_ARGUMENT, "odd");
    FAILS(vpiSubmitBoxFilter(s, CPU, in, out, 13, 3, zero), INVALID_ARGUMENT, "13");
    FAILS(vpiSubmitBoxFilter(s, CPU, in, new_image(4, 5, FORMAT(RGB8p)), 3, 3, zero), INVALID_ARGUMENT, "4x5");
    FAILS(vpiSubmitGaussianFilter(s, CPU, in, out, 3, 3, 0, 1, zero), INVALID_ARGUMENT, "above 0");
    FAILS(vpiSubmitGaussianFilter(s, CPU, in, out, 3, 0, 1, 2.5f, zero), INVALID_ARGUMENT, "at most 2");
    FAILS(vpiSubmitRescale(s, CPU, in, out, VPI_INTERP_NULL, zero, 0), INVALID_ARGUMENT, "interpolation");
    FAILS(vpiSubmitRescale(s, CPU, in, new_image(4, 4, FORMAT(BGR8p)), VPI_INTERP_LINEAR, zero, 0),
          INVALID_IMAGE_FORMAT, "BGR8p");
}

TEST(flipping_moves_whole_pixels) {
    const VPIImageFormat formats[] = {FORMAT(U8),  FORMAT(S16),  FORMAT(RGB8),  FORMAT(F32),
                                      FORMAT(F64), FORMAT(NV12), FORMAT(RGBA8p)};
    VPIStream stream = new_stream();
    for (int i = 0; i < COUNT(formats); i++) {
        for (VPIFlipMode mode = VPI_FLIP_HORIZ; mode <= VPI_FLIP_BOTH; mode++) {
            int width = mode == VPI_FLIP_HORIZ ? 2 : 150;
            picture in = new_picture(width, 4, formats[i]), out = new_picture(width, 4, formats[i]);
            OK(vpiSubmitImageFlip(stream, CPU, in.image, out.image, mode));
            OK(vpiStreamSync(stream));
            EACH_SAMPLE (&out) {
                int from_x = mode == VPI_FLIP_VERT ? x : plane_of(&in, plane)->width - 1 - x;
                int from_y = mode == VPI_FLIP_HORIZ ? y : plane_of(&in, plane)->height - 1 - y;
                size_t size = (size_t)vpiImageFormatGetPlaneBitsPerPixel(formats[i], plane) / 8;
                CHECK(memcmp(pixel_at(&out, plane, x, y), pixel_at(&in, plane, from_x, from_y), size) == 0);
            }
            check_padding(&out);
        }
    }
}

TEST(flipping_packed_422_reverses_luma_and_keeps_cb_before_cr) {
    const struct {
        VPIImageFormat format;
        const char *in, *out;
    } cases[] = {{FORMAT(YUYV), "1u2v3U4V", "4U3V2u1v"}, {FORMAT(UYVY), "u1v2U3V4", "U4V3u2v1"}};
    VPIStream stream = new_stream();
    for (int i = 0; i < COUNT(cases); i++) {
        picture in = new_picture(4, 2, cases[i].format), out = new_picture(4, 2, cases[i].format);
        memcpy(pixel_at(&in, 0, 0, 0), cases[i].in, 8);
        OK(vpiSubmitImageFlip(stream, CPU, in.image, out.image, VPI_FLIP_HORIZ));
        OK(vpiStreamSync(stream));
        CHECK(memcmp(pixel_at(&out, 0, 0, 0), cases[i].out, 8) == 0);
        VPIImage odd = new_image(3, 2, cases[i].format);
        FAILS(vpiSubmitImageFlip(stream, CPU, odd, new_image(3, 2, cases[i].format), VPI_FLIP_VERT), INVALID_ARGUMENT,
              "even");
    }
}

TEST(views_are_read_and_written_only_within_their_rectangles) {
    VPIStream stream = new_stream();
    picture in = new_picture(80, 9, FORMAT(U8)), out = new_picture(80, 9, FORMAT(U8));
    EACH_SAMPLE (&in) {
        if (x >= 3 && x < 73 && y >= 2 && y < 7) set_sample(&in, x, y, 50);
        set_sample(&out, x, y, 9);
    }
    VPIImage source = new_view(in.image, 3, 2, 70, 5), target = new_view(out.image, 5, 1, 70, 5);
    for (int algorithm = 0; algorithm < 2; algorithm++) {
        OK(algorithm ? vpiSubmitBoxFilter(stream, CPU, source, target, 11, 11, VPI_BORDER_CLAMP)
                     : vpiSubmitRescale(stream, CPU, new_view(source, 0, 0, 33, 5), target, VPI_INTERP_CATMULL_ROM,
                                        VPI_BORDER_CLAMP, 0));
        OK(vpiStreamSync(stream));
        EACH_SAMPLE (&out) CHECK_EQUAL(*pixel_at(&out, 0, x, y), x >= 5 && x < 75 && y >= 1 && y < 6 ? 50 : 9);
    }
}
