#include <math.h>

#include "abi/vpi_geometry.h"
#include "reference.h"

static double weight_at(double distance, VPIInterpolationType interpolation) {
    double d = fabs(distance);
    if (interpolation == VPI_INTERP_NEAREST) return distance > -0.5 && distance <= 0.5;
    if (interpolation == VPI_INTERP_LINEAR) return fmax(0, 1 - d);
    return d < 1 ? 1.5 * d * d * d - 2.5 * d * d + 1 : d < 2 ? -0.5 * d * d * d + 2.5 * d * d - 4 * d + 2 : 0;
}

typedef struct {
    picture in, out;
    VPIInterpolationType interpolation;
    VPIBorderExtension border;
} warp;

static void check_pixel(const warp *w, int plane, int x, int y, double u, double v, double tolerance) {
    for (int c = 0; c < vpiImageFormatGetPlaneChannelCount(w->in.data.buffer.pitch.format, plane); c++) {
        double sum = 0;
        for (int i = 0; i < 16; i++) {
            int column = (int)floor(u) - 1 + i % 4, row = (int)floor(v) - 1 + i / 4;
            double weight = weight_at(column - u, w->interpolation) * weight_at(row - v, w->interpolation);
            if (weight != 0) sum += weight * extended(&w->in, plane, column, row, c, w->border);
        }
        CHECK_NEAR(sample_at(&w->out, plane, x, y, c), clamp_to(&w->in, sum), tolerance);
    }
}

static VPIWarpMap new_map(int width, int height) {
    VPIWarpMap map = {.grid = {1, 1, {(int16_t)width}, {(int16_t)height}, {1}, {1}}};
    OK(vpiWarpMapAllocData(&map));
    return map;
}

static VPIKeypointF32 *point_at(const VPIWarpMap *map, int x, int y) {
    return (VPIKeypointF32 *)((char *)map->keypoints + y * map->pitchBytes) + x;
}

TEST(remap_samples_with_every_interpolation_and_border) {
    const VPIImageFormat formats[] = {FORMAT(U8), FORMAT(U16), FORMAT(RGB8), FORMAT(BGRA8), FORMAT(NV12)};
    VPIStream stream = new_stream();
    for (int i = 0; i < 120; i++) {
        int unit = i % 5 == 4 ? 2 : 1, width = unit * (1 + test_random(70)), height = unit * (1 + test_random(3));
        int across = unit * (i < 60 ? 1 + test_random(4) : 20), down = unit * (i < 60 ? 1 + test_random(4) : 15);
        warp w = {new_picture(across, down, formats[i % 5]), new_picture(width, height, formats[i % 5]),
                  (VPIInterpolationType)(1 + i % 3), (VPIBorderExtension)(i % 4)};
        VPIWarpMap map = new_map(width, height);
        EACH_SAMPLE (&w.out, 0)
            *point_at(&map, x, y) = (VPIKeypointF32){(float)test_random(8 * across + 96) / 8 - 6,
                                                     (float)test_random(8 * down + 96) / 8 - 6};
        VPIPayload payload;
        OK(vpiCreateRemap(CPU, &map, &payload));
        OK(vpiSubmitRemap(stream, 0, payload, w.in.image, w.out.image, w.interpolation, w.border, 0));
        OK(vpiStreamSync(stream));
        EACH_SAMPLE (&w.out, 0) check_pixel(&w, 0, x, y, point_at(&map, x, y)->x, point_at(&map, x, y)->y, 0.54);
        EACH_SAMPLE (&w.out, 1) {
            double u = 0, v = 0;
            for (int k = 0; k < 4; k++) {
                VPIKeypointF32 point = *point_at(&map, 2 * x + k % 2, 2 * y + k / 2);
                u += (double)point.x / 4, v += (double)point.y / 4;
            }
            check_pixel(&w, 1, x, y, (u - 0.5) / 2, (v - 0.5) / 2, 0.54);
        }
        check_padding(&w.out);
        vpiWarpMapFreeData(&map);
    }
}

TEST(remap_survives_any_position) {
    const float wild[] = {NAN, INFINITY, -INFINITY, 3e38f, -3e9f, 2147483648.0f, 1};
    picture in = new_picture(9, 9, FORMAT(RGB8)), out = new_picture(7, 7, FORMAT(RGB8));
    VPIWarpMap map = new_map(7, 7);
    EACH_SAMPLE (&out, 0) *point_at(&map, x, y) = (VPIKeypointF32){wild[x], wild[y]};
    VPIPayload payload;
    VPIStream stream = new_stream();
    OK(vpiCreateRemap(CPU, &map, &payload));
    vpiWarpMapFreeData(&map);
    for (int i = 11; i >= 0; i--)
        OK(vpiSubmitRemap(stream, CPU, payload, in.image, out.image, (VPIInterpolationType)(1 + i % 3),
                          (VPIBorderExtension)(i / 3), 0));
    OK(vpiStreamSync(stream));
    EACH_SAMPLE (&out, 0) CHECK_EQUAL(*pixel_at(&out, 0, x, y), x == 6 && y == 6 ? *pixel_at(&in, 0, 1, 1) : 0);
    FAILS(vpiSubmitRemap(stream, CPU, payload, out.image, in.image, VPI_INTERP_LINEAR, VPI_BORDER_ZERO, 0),
          INVALID_ARGUMENT, "7x7");
    FAILS(vpiCreateRemap(CPU, &map, &payload), INVALID_ARGUMENT, "no points");
}

TEST(a_perspective_warp_reads_where_the_inverse_leads) {
    const VPIImageFormat formats[] = {FORMAT(S8), FORMAT(S16), FORMAT(F32), FORMAT(BGR8), FORMAT(NV12_ER)};
    /* Each is the other's inverse, up to a scale. */
    const VPIPerspectiveTransform back = {{1, 0.25f, -3}, {0, 0.5f, 0}, {0x1p-8f, 0, 1}};
    const VPIPerspectiveTransform forth = {{0.5f, -0.25f, 1.5f}, {0, 1 + 3 * 0x1p-8f, 0}, {-0x1p-9f, 0x1p-10f, 0.5f}};
    VPIStream stream = new_stream();
    for (int i = 0; i < 20; i++) {
        warp w = {new_picture(70, 10, formats[i % 5]), new_picture(134, 24, formats[i % 5]),
                  (VPIInterpolationType)(2 + i / 10), VPI_BORDER_ZERO};
        OK(vpiSubmitPerspectiveWarp(stream, CPU, w.in.image, i % 2 ? back : forth, w.out.image, NULL, w.interpolation,
                                    w.border, i % 2 ? VPI_WARP_INVERSE : 0));
        OK(vpiStreamSync(stream));
        for (int plane = 0; plane < 2; plane++) {
            EACH_SAMPLE (&w.out, plane) {
                double scale = 1 + plane, shift = plane / 2.0, u = x * scale + shift, v = y * scale + shift,
                       depth = u / 256 + 1;
                check_pixel(&w, plane, x, y, ((u + v / 4 - 3) / depth - shift) / scale, (v / 2 / depth - shift) / scale,
                            i % 5 == 1 ? 2 : 0.54);
            }
        }
        check_padding(&w.out);
    }
}

TEST(a_perspective_warp_takes_any_scale_and_threads_but_no_singular_matrix) {
    picture in = new_picture(300, 700, FORMAT(U8)), out = new_picture(300, 700, FORMAT(U8));
    VPIStream s = stream_with_threads(3);
    const VPIPerspectiveTransform tiny = {{0x1p-140f}, {0, 0x1p-140f}, {0, 0, 0x1p-140f}},
                                  flat = {{1, 2, 3}, {2, 4, 6}, {0, 0, 1}}, broken = {{NAN}};
    OK(vpiSubmitPerspectiveWarp(s, CPU, in.image, tiny, out.image, NULL, VPI_INTERP_LINEAR, VPI_BORDER_ZERO, 0));
    OK(vpiStreamSync(s));
    CHECK(same_pixels(&in, &out));
    FAILS(vpiSubmitPerspectiveWarp(s, CPU, in.image, flat, out.image, NULL, VPI_INTERP_LINEAR, VPI_BORDER_ZERO, 0),
          INVALID_ARGUMENT, "singular");
    FAILS(vpiSubmitPerspectiveWarp(s, CPU, in.image, broken, out.image, NULL, VPI_INTERP_LINEAR, VPI_BORDER_ZERO, 0),
          INVALID_ARGUMENT, "finite");
}

TEST(a_warp_map_is_padded_and_dense) {
    VPIWarpMap map = new_map(1900, 1080);
    CHECK(map.numHorizPoints == 1920 && map.numVertPoints == 1088);
    FAILS(vpiWarpMapAllocData(&map), INVALID_ARGUMENT, "already");
    OK(vpiWarpMapGenerateIdentity(&map));
    CHECK(point_at(&map, 1919, 1087)->x == 1919 && point_at(&map, 1919, 1087)->y == 1087);
    vpiWarpMapFreeData(&map);
    vpiWarpMapFreeData(&map);
    map.grid.regionWidth[0] = INT16_MAX;
    FAILS(vpiWarpMapAllocData(&map), INVALID_ARGUMENT, "too large");
    map.grid.horizInterval[0] = 4;
    FAILS(vpiWarpMapAllocData(&map), NOT_IMPLEMENTED, "dense");
}

TEST(lens_models_bend_a_ray_by_their_formulas) {
    const VPICameraIntrinsic in = {{100, 1, 50}, {0, 200, 60}}, out = {{10, 0, 4}, {0, 10, 2}};
    const VPICameraExtrinsic same = {{1}, {0, 1}, {0, 0, 1}}, turned = {{0, -1, 0, 0.1f}, {1}, {0, 0, 1}},
                             behind = {{-1}, {0, 1}, {0, 0, -1}};
    VPIWarpMap map = new_map(64, 16);
    /* Pixel (7, 6) is the ray (0.3, 0.4), at a radius of 0.5. */
    const VPIKeypointF32 *point = point_at(&map, 7, 6);
    OK(vpiWarpMapGenerateFromPolynomialLensDistortionModel(
        in, same, out, &(VPIPolynomialLensDistortionModel){4, 16, 64, 1, 4, 32, 1, 2}, &map));
    double x = 2 * 0.3 + 2 * 0.12 + 2 * (0.25 + 0.18), y = 2 * 0.4 + (0.25 + 0.32) + 4 * 0.12;
    CHECK_NEAR(point->x, 100 * x + y + 50, 1e-3);
    CHECK_NEAR(point->y, 200 * y + 60, 1e-3);
    double angle = atan(0.5), bent = angle + pow(angle, 3) + 2 * pow(angle, 5) + 3 * pow(angle, 7) + 4 * pow(angle, 9);
    const double radii[] = {bent, 2 * sin(bent / 2), sin(bent), 2 * tan(bent / 2)};
    for (int i = 0; i < COUNT(radii); i++) {
        OK(vpiWarpMapGenerateFromFisheyeLensDistortionModel(
            in, same, out, &(VPIFisheyeLensDistortionModel){(VPIFisheyeMapping)i, 1, 2, 3, 4}, &map));
        CHECK_NEAR(point->y, 200 * 0.8 * radii[i] + 60, 1e-3);
        CHECK_NEAR(point_at(&map, 4, 2)->x, 50, 1e-3);
    }
    const VPIPolynomialLensDistortionModel ideal = {0};
    OK(vpiWarpMapGenerateFromPolynomialLensDistortionModel(in, turned, out, &ideal, &map));
    CHECK_NEAR(point->y, 200 * -0.2 + 60, 1e-3);
    OK(vpiWarpMapGenerateFromPolynomialLensDistortionModel(in, behind, out, &ideal, &map));
    CHECK(point->x < -1e6f);
    FAILS(vpiWarpMapGenerateFromPolynomialLensDistortionModel(in, same, (const VPICameraIntrinsic){{0}}, &ideal, &map),
          INVALID_ARGUMENT, "singular");
    vpiWarpMapFreeData(&map);
}
