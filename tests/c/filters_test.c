#include <math.h>

#include "abi/vpi_filters.h"
#include "reference.h"

static const VPIImageFormat formats[] = {FORMAT(U8), FORMAT(S8), FORMAT(U16), FORMAT(S16), FORMAT(F32)};
static const int widths[] = {1, 2, 7, 63, 64, 65, 131};

TEST(a_convolution_flips_its_kernel_whole_or_separable) {
    VPIStream stream = new_stream();
    for (int i = 0; i < 90; i++) {
        int width = widths[i % COUNT(widths)], height = 1 + test_random(13), kw = 1 + test_random(11),
            kh = 1 + test_random(11);
        VPIBorderExtension border = (VPIBorderExtension)test_random(2);
        bool separable = i % 3 == 0;
        VPIImageFormat format = formats[i % COUNT(formats)];
        picture in = new_picture(width, height, format),
                out = new_picture(width, height, i % 3 == 1 ? FORMAT(F32) : format);
        float kernel[121], row[11], column[11];
        for (int k = 0; k < 11; k++)
            row[k] = (float)(test_random(8) - 2) / 16, column[k] = (float)(test_random(8) - 2) / 8;
        for (int k = 0; k < kw * kh; k++)
            kernel[k] = separable ? row[k % kw] * column[k / kw] : (float)(test_random(8) - 3) / 32;
        OK(separable ? vpiSubmitSeparableConvolution(stream, CPU, in.image, out.image, row, kw, column, kh, border)
                     : vpiSubmitConvolution(stream, CPU, in.image, out.image, kernel, kw, kh, border));
        OK(vpiStreamSync(stream));
        EACH_SAMPLE (&in, 0) {
            double sum = 0;
            for (int k = 0; k < kw * kh; k++)
                sum += (double)kernel[k] * extended(&in, 0, x - k % kw + kw / 2, y - k / kw + kh / 2, 0, border);
            CHECK_NEAR(sample_at(&out, 0, x, y, 0), clamp_to(&out, sum), 0.53);
        }
        check_padding(&out);
    }
}

TEST(the_bilateral_filter_follows_its_formula) {
    VPIStream stream = new_stream();
    for (int i = 0; i < 42; i++) {
        int size = 1 + 2 * (i % 6), width = widths[i % COUNT(widths)], height = 1 + test_random(9);
        VPIBorderExtension border = (VPIBorderExtension)test_random(2);
        picture in = new_picture(width, height, formats[i % 5]), out = new_picture(width, height, formats[i % 5]);
        double range = (i % 5 == 2 || i % 5 == 3 ? 256 : 1) * (5 + test_random(90)), space = (1 + test_random(8)) / 2.0;
        OK(vpiSubmitBilateralFilter(stream, CPU, in.image, out.image, size, (float)range, (float)space, border));
        OK(vpiStreamSync(stream));
        EACH_SAMPLE (&in, 0) {
            double sum = 0, total = 0;
            for (int k = 0; k < size * size; k++) {
                int dx = k % size - size / 2, dy = k / size - size / 2;
                double value = extended(&in, 0, x + dx, y + dy, 0, border), step = value - sample_at(&in, 0, x, y, 0);
                double weight = exp(-step * step / (2 * range * range) - (dx * dx + dy * dy) / (2 * space * space));
                sum += weight * value;
                total += weight;
            }
            CHECK_NEAR(sample_at(&out, 0, x, y, 0), sum / total,
                       i % 5 == 4 ? 0.002 : 0.5 + range * (i % 5 < 2 ? 3e-3 : 1e-5));
        }
        check_padding(&out);
    }
}

TEST(the_bilateral_filter_spreads_no_hole_and_takes_any_sigma) {
    picture in = new_picture(3, 3, FORMAT(F32)), out = new_picture(3, 3, FORMAT(F32));
    EACH_SAMPLE (&in, 0) set_sample(&in, x, y, 7);
    memcpy(pixel_at(&in, 0, 1, 1), &(float){NAN}, sizeof(float));
    memcpy(pixel_at(&in, 0, 2, 1), &(float){INFINITY}, sizeof(float));
    VPIStream stream = new_stream();
    const float sigmas[] = {1e-40f, 1, 3e38f};
    for (int i = 0; i < 9; i++) {
        OK(vpiSubmitBilateralFilter(stream, CPU, in.image, out.image, 3, sigmas[i / 3], sigmas[i % 3],
                                    VPI_BORDER_CLAMP));
        OK(vpiStreamSync(stream));
        CHECK(sample_at(&out, 0, 1, 0, 0) == 7 && isnan(sample_at(&out, 0, 1, 1, 0)) &&
              isinf(sample_at(&out, 0, 2, 1, 0)));
    }
    FAILS(vpiSubmitBilateralFilter(stream, CPU, in.image, out.image, 3, NAN, 1, VPI_BORDER_ZERO), INVALID_ARGUMENT,
          "sigmas");
    FAILS(vpiSubmitBilateralFilter(stream, CPU, in.image, out.image, 4, 1, 1, VPI_BORDER_ZERO), INVALID_ARGUMENT,
          "odd");
    FAILS(vpiSubmitConvolution(stream, CPU, in.image, out.image, &(float){NAN}, 1, 1, VPI_BORDER_ZERO),
          INVALID_ARGUMENT, "finite");
    FAILS(vpiSubmitConvolution(stream, CPU, in.image, out.image, NULL, 1, 1, VPI_BORDER_ZERO), INVALID_ARGUMENT,
          "NULL");
}

TEST(equalising_maps_a_value_to_its_share_and_keeps_chroma) {
    const VPIImageFormat taken[] = {FORMAT(U8), FORMAT(U16), FORMAT(NV12)};
    VPIStream stream = new_stream();
    for (int f = 0; f < COUNT(taken); f++) {
        picture in = new_picture(22, 10, taken[f]), out = new_picture(22, 10, taken[f]);
        VPIPayload payload;
        OK(vpiCreateEqualizeHist(CPU, taken[f], &payload));
        OK(vpiSubmitEqualizeHist(stream, CPU, payload, in.image, out.image));
        OK(vpiStreamSync(stream));
        EACH_SAMPLE (&in, 0) {
            int count = 0;
            for (int i = 0; i < 220; i++) count += sample_at(&in, 0, i % 22, i / 22, 0) <= sample_at(&in, 0, x, y, 0);
            CHECK_EQUAL(sample_at(&out, 0, x, y, 0), clamp_to(&in, (f == 1 ? 65536 : 256) * count / 220));
        }
        for (int y = 0; f == 2 && y < 5; y++) CHECK(memcmp(pixel_at(&in, 1, 0, y), pixel_at(&out, 1, 0, y), 22) == 0);
        check_padding(&out);
        VPIImage other = new_image(22, 10, FORMAT(S8));
        FAILS(vpiSubmitEqualizeHist(stream, CPU, payload, other, out.image), INVALID_IMAGE_FORMAT, "payload");
    }
}

static picture canny(VPIStream stream, const picture *in, VPIImageFormat format, float strong, float weak,
                     const VPICannyEdgeDetectorParams *params) {
    picture out = new_picture(plane_of(in, 0)->width, plane_of(in, 0)->height, format);
    VPIPayload payload;
    OK(vpiCreateCannyEdgeDetector(CPU, plane_of(in, 0)->width, plane_of(in, 0)->height, &payload));
    OK(vpiSubmitCannyEdgeDetector(stream, CPU, payload, in->image, out.image, 0, 0, 1, 1, params));
    OK(vpiSubmitCannyEdgeDetector(stream, 0, payload, in->image, out.image, strong, weak, 300, -2, params));
    OK(vpiStreamSync(stream));
    check_padding(&out);
    return out;
}

TEST(canny_keeps_a_weak_edge_only_if_it_joins_a_strong_one) {
    VPIStream stream = new_stream();
    for (int f = 0; f < COUNT(formats); f++) {
        /* Two steps of 10, whose gradient is 40. The first grows to 25 towards the bottom. */
        picture in = new_picture(131, 40, formats[f]);
        EACH_SAMPLE (&in, 0) set_sample(&in, x, y, (x < 64 ? 0 : y < 25 ? 10 : y - 14) + (x < 100 ? 0 : 10));
        for (int weak = 40; weak <= 41; weak++) {
            picture out = canny(stream, &in, formats[f], 90, (float)weak, NULL);
            EACH_SAMPLE (&out, 0) {
                bool edge = x == 63 && weak == 40;
                if (y < 24 || x > 70) CHECK_EQUAL(sample_at(&out, 0, x, y, 0), clamp_to(&out, edge ? 300 : -2));
            }
        }
    }
}

TEST(canny_scales_each_gradient_as_documented) {
    /* The answer to a step of 1 is the sum of the smoothing kernel times that of the slope's positive half. */
    static const struct {
        VPICannyEdgeDetectorParams params;
        float gain;
    } cases[] = {
        {{VPI_NORM_L1, VPI_GRADIENT_SOBEL, 3}, 4},
        {{VPI_NORM_L2, VPI_GRADIENT_SOBEL, 5}, 16 * 3},
        {{VPI_NORM_L1, VPI_GRADIENT_SOBEL, 7}, 64 * 10},
        {{VPI_NORM_L2, VPI_GRADIENT_BLUR_PREWITT, 3}, 3 * 0.75f},
        {{VPI_NORM_L1, VPI_GRADIENT_BLUR_PREWITT, 7}, 7 * 5.75f},
    };
    VPIStream stream = new_stream();
    picture in = new_picture(20, 3, FORMAT(U8));
    EACH_SAMPLE (&in, 0) set_sample(&in, x, y, x >= 10);
    for (int i = 0; i < 2 * COUNT(cases); i++) {
        float threshold = cases[i / 2].gain - (i % 2 ? 0 : 0.1f);
        picture out = canny(stream, &in, FORMAT(U8), threshold, threshold, &cases[i / 2].params);
        EACH_SAMPLE (&out, 0) CHECK_EQUAL(sample_at(&out, 0, x, y, 0), x == 9 && i % 2 == 0 ? 255 : 0);
    }
    for (int i = 0; i < COUNT(widths); i++) {
        picture noise = new_picture(widths[i], 1 + i % 3, FORMAT(F32));
        memcpy(pixel_at(&noise, 0, 0, 0), &(float){NAN}, sizeof(float));
        canny(stream, &noise, FORMAT(U8), 500, -1, &cases[i % COUNT(cases)].params);
    }
    VPIPayload payload;
    VPIImage out = new_image(20, 3, FORMAT(U8));
    OK(vpiCreateCannyEdgeDetector(CPU, 20, 3, &payload));
    FAILS(vpiSubmitCannyEdgeDetector(stream, CPU, payload, in.image, out, 1, 2, 1, 0, NULL), INVALID_ARGUMENT, "weak");
    OK(vpiCreateCannyEdgeDetector(CPU, 19, 3, &payload));
    FAILS(vpiSubmitCannyEdgeDetector(stream, CPU, payload, in.image, out, 2, 1, 1, 0, NULL), INVALID_ARGUMENT, "19x3");
}

TEST(filters_do_not_depend_on_the_number_of_threads) {
    enum { WIDTH = 301, HEIGHT = 701, FILTERS = 6 };
    picture in = new_picture(WIDTH, HEIGHT, FORMAT(U8)), out[2][FILTERS];
    const float kernel[] = {0.1f, 0.2f, -0.3f, 0.4f, 0.5f, 0.1f};
    VPIPayload equalizer;
    OK(vpiCreateEqualizeHist(CPU, FORMAT(U8), &equalizer));
    for (int run = 0; run < 2; run++) {
        VPIStream s = stream_with_threads(run ? 3 : 1);
        for (int i = 1; i < FILTERS; i++) out[run][i] = new_picture(WIDTH, HEIGHT, FORMAT(U8));
        out[run][0] = canny(s, &in, FORMAT(U8), 700, 200, NULL);
        OK(vpiSubmitMedianFilter(s, CPU, in.image, out[run][1].image, 3, 3, NULL, VPI_BORDER_LIMITED));
        OK(vpiSubmitDilate(s, CPU, in.image, out[run][2].image, NULL, 2, 4, VPI_BORDER_MIRROR));
        OK(vpiSubmitBilateralFilter(s, CPU, in.image, out[run][3].image, 3, 50, 1, VPI_BORDER_ZERO));
        OK(vpiSubmitConvolution(s, CPU, in.image, out[run][4].image, kernel, 2, 3, VPI_BORDER_CLAMP));
        OK(vpiSubmitEqualizeHist(s, CPU, equalizer, in.image, out[run][5].image));
        OK(vpiStreamSync(s));
    }
    for (int i = 0; i < FILTERS; i++) CHECK(same_pixels(&out[0][i], &out[1][i]));
}
