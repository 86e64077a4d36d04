#include <math.h>

#include "abi/vpi_filters.h"
#include "reference.h"

static VPIStats stats_of(VPIStream stream, const picture *in, VPIImage mask, uint32_t flags) {
    VPIArray array = new_array(1, VPI_ARRAY_TYPE_STATISTICS);
    OK(vpiSubmitImageStats(stream, CPU, in->image, array, mask, flags));
    OK(vpiStreamSync(stream));
    VPIArrayBufferAOS elements = lock_elements(array, VPI_LOCK_READ);
    CHECK_EQUAL(*elements.sizePointer, 1);
    VPIStats stats = *(VPIStats *)elements.data;
    OK(vpiArrayUnlock(array));
    return stats;
}

/* A channel, counted across the planes. One that the format lacks is 0. */
static double channel_at(const picture *p, int x, int y, int channel) {
    VPIImageFormat format = p->data.buffer.pitch.format;
    for (int plane = 0; plane < vpiImageFormatGetPlaneCount(format); plane++) {
        int count = vpiImageFormatGetPlaneChannelCount(format, plane),
            shift = plane_of(p, plane)->width < plane_of(p, 0)->width;
        if (channel < count) return sample_at(p, plane, x >> shift, y >> shift, channel);
        channel -= count;
    }
    return 0;
}

TEST(statistics_are_those_of_the_pixels_under_the_mask) {
    const VPIImageFormat formats[] = {FORMAT(U8),     FORMAT(S8),   FORMAT(U16),  FORMAT(U32),
                                      FORMAT(S32),    FORMAT(2S16), FORMAT(2F32), FORMAT(BGR8),
                                      FORMAT(RGBA8p), FORMAT(NV12), FORMAT(NV24)};
    VPIStream stream = new_stream();
    for (int f = 0; f < COUNT(formats); f++) {
        picture in = new_picture(262, 6, formats[f]), mask = new_picture(262, 6, FORMAT(U8));
        EACH_SAMPLE (&mask, 0) set_sample(&mask, x, y, y == 2 ? 0 : test_random(3));
        VPIStats stats = stats_of(stream, &in, mask.image, VPI_STAT_COVARIANCE);
        for (int i = 0; i < 16; i++) {
            double count = 0, a = 0, b = 0, ab = 0;
            EACH_SAMPLE (&in, 0) {
                if (!*pixel_at(&mask, 0, x, y)) continue;
                double first = channel_at(&in, x, y, i / 4), second = channel_at(&in, x, y, i % 4);
                count++, a += first, b += second, ab += first * second;
            }
            double covariance = ab / count - a * b / count / count;
            CHECK_EQUAL(stats.pixelCount, count);
            CHECK_NEAR(stats.sum[i / 4], a, fabs(a) * 1e-6);
            CHECK_NEAR(stats.mean[i / 4], a / count, fabs(a / count) * 1e-6);
            CHECK_NEAR(stats.covariance[i / 4][i % 4], covariance, fabs(covariance) * 1e-6);
        }
    }
}

TEST(statistics_keep_a_small_variance_and_give_only_what_is_asked) {
    picture in = new_picture(300, 700, FORMAT(F64)), colour = new_picture(3, 3, FORMAT(RGB8));
    EACH_SAMPLE (&in, 0) memcpy(pixel_at(&in, 0, x, y), &(double){1e12 + y % 2}, sizeof(double));
    VPIStream stream = stream_with_threads(1);
    VPIStats one = stats_of(stream, &in, NULL, VPI_STAT_VARIANCE),
             many = stats_of(stream_with_threads(3), &in, NULL, VPI_STAT_VARIANCE);
    CHECK_NEAR(one.covariance[0][0], 0.25, 1e-4);
    CHECK(memcmp(&one, &many, sizeof one) == 0);
    VPIStats sums = stats_of(stream, &colour, NULL, VPI_STAT_SUM),
             variances = stats_of(stream, &colour, NULL, VPI_STAT_VARIANCE);
    CHECK(sums.sum[2] > 0 && sums.mean[2] == 0 && sums.pixelCount == 0);
    CHECK(variances.covariance[1][1] > 0 && variances.covariance[0][1] == 0);
    VPIStats none = stats_of(stream, &colour, new_image(3, 3, FORMAT(U8)), VPI_STAT_COVARIANCE);
    CHECK(memcmp(&none, &(VPIStats){0}, sizeof none) == 0);
    VPIArray array = new_array(1, VPI_ARRAY_TYPE_STATISTICS);
    FAILS(vpiSubmitImageStats(stream, CPU, colour.image, array, new_image(3, 2, FORMAT(U8)), 1), INVALID_ARGUMENT,
          "3x2");
    FAILS(vpiSubmitImageStats(stream, CPU, colour.image, array, new_image(3, 3, FORMAT(S8)), 1), INVALID_IMAGE_FORMAT,
          "U8");
}

static void check_extremes(const picture *in, VPIArray array, int sign) {
    double best = -HUGE_VAL;
    EACH_SAMPLE (in, 0) best = fmax(best, sign * sample_at(in, 0, x, y, 0));
    VPIArrayBufferAOS points = lock_elements(array, VPI_LOCK_READ);
    int count = 0;
    EACH_SAMPLE (in, 0) {
        if (sign * sample_at(in, 0, x, y, 0) != best || count == points.capacity) continue;
        VPIKeypointF32 point = ((VPIKeypointF32 *)points.data)[count++];
        CHECK(point.x == (float)x && point.y == (float)y);
    }
    CHECK_EQUAL(*points.sizePointer, count);
    OK(vpiArrayUnlock(array));
}

TEST(extremes_are_listed_row_by_row_as_far_as_there_is_room) {
    const VPIImageFormat formats[] = {FORMAT(U8),  FORMAT(S8),  FORMAT(U16), FORMAT(S16),
                                      FORMAT(U32), FORMAT(S32), FORMAT(F32)};
    VPIStream stream = stream_with_threads(3);
    for (int i = 0; i < 2 * COUNT(formats); i++) {
        int width = i % 2 ? 259 : 1, height = i == 1 ? 600 : i % 2 ? 70 : 1;
        picture in = new_picture(width, height, formats[i / 2]);
        if (formats[i / 2] == FORMAT(F32)) memcpy(pixel_at(&in, 0, 0, 0), &(float){NAN}, sizeof(float));
        VPIArray minima = new_array(5, VPI_ARRAY_TYPE_KEYPOINT_F32),
                 maxima = new_array(999, VPI_ARRAY_TYPE_KEYPOINT_F32);
        VPIPayload payload;
        OK(vpiCreateMinMaxLoc(CPU, width, height, formats[i / 2], &payload));
        OK(vpiSubmitMinMaxLoc(stream, CPU, payload, in.image, minima, i % 3 ? maxima : NULL));
        if (i % 3 == 0) OK(vpiSubmitMinMaxLoc(stream, CPU, payload, in.image, NULL, maxima));
        OK(vpiStreamSync(stream));
        check_extremes(&in, minima, -1);
        check_extremes(&in, maxima, 1);
        FAILS(vpiSubmitMinMaxLoc(stream, CPU, payload, in.image, NULL, NULL), INVALID_ARGUMENT, "output");
    }
}
