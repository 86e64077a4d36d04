/* Pyramids and the algorithms on points. Their quality on photographs is checked beside OpenCV in the interop tests. */
#include <math.h>

#include "core/pyramid.h"
#include "test.h"

#define ARRAY(name) VPI_ARRAY_TYPE_##name

static const int SIZES[][2] = {{1, 1}, {2, 7}, {5, 5}, {33, 2}, {47, 29}, {70, 65}};

static void use_threads(int count) {
    VPIContext context;
    OK(vpiContextGetCurrent(&context));
    OK(vpiContextSetParallelFor(context, &(VPIParallelForConfig){.maxThreads = count}));
}

/* A wrapper whose elements lie at an odd address, with gaps between them. */
typedef struct {
    VPIArray array;
    VPIArrayBufferAOS aos;
} list;

static list new_list(VPIArrayType type, int32_t capacity, const void *elements, int32_t count) {
    int size = vpiArrayTypeGetSize(type);
    list l = {.aos = {type, test_allocate(sizeof count), capacity, 2 * size,
                      (char *)test_allocate(1 + (size_t)(capacity * 2 * size)) + 1}};
    *l.aos.sizePointer = count;
    for (int i = 0; i < count; i++) memcpy(emb_element(&l.aos, i), (const char *)elements + i * size, (size_t)size);
    OK(vpiArrayCreateWrapper(&(VPIArrayData){VPI_ARRAY_BUFFER_HOST_AOS, {l.aos}}, 0, &l.array));
    return l;
}

static int size_of(list l) {
    return *l.aos.sizePointer;
}

static void *elements_of(list l) {
    size_t size = (size_t)vpiArrayTypeGetSize(l.aos.type);
    char *packed = test_allocate((size_t)size_of(l) * size + 1);
    for (int i = 0; i < size_of(l); i++) memcpy(packed + (size_t)i * size, emb_element(&l.aos, i), size);
    return packed;
}

static bool same(list a, list b) {
    return size_of(a) == size_of(b) &&
           !memcmp(elements_of(a), elements_of(b), (size_t)(size_of(a) * vpiArrayTypeGetSize(a.aos.type)));
}

static VPIPyramid pyramid_of(VPIStream stream, const picture *p, int levels, VPIBorderExtension border) {
    VPIPyramid pyramid;
    OK(vpiPyramidCreate(plane_of(p, 0)->width, plane_of(p, 0)->height, p->data.buffer.pitch.format, levels, 0.5f, 0,
                        &pyramid));
    OK(vpiSubmitGaussianPyramidGenerator(stream, CPU, p->image, pyramid, border));
    return pyramid;
}

/* Level 1, which no export shows. */
static picture second_level(VPIStream stream, VPIPyramid pyramid) {
    OK(vpiStreamSync(stream));
    emb_job job = {.name = "A test"};
    emb_levels levels;
    OK(emb_job_begin(&job, stream, CPU));
    OK(emb_job_pyramid(&job, pyramid, "input", VPI_LOCK_READ, &levels));
    const emb_frame *level = &levels.levels[1];
    picture copy = new_picture(level->width, level->height, level->format);
    for (int i = 0; i < level->plane_count; i++) {
        for (int y = 0; y < level->height; y++)
            memcpy(pixel_at(&copy, i, 0, y), emb_row(&level->planes[i], y), (size_t)level->planes[i].row_bytes);
    }
    return copy;
}

static double halved(const picture *p, int plane, int x, int y, VPIBorderExtension border) {
    static const double weights[] = {1, 4, 6, 4, 1};
    double sum = 0;
    for (int i = 0; i < 25; i++) {
        int u = 2 * x + i % 5 - 2, v = 2 * y + i / 5 - 2;
        int near_u = (int)emb_clamp(u, 0, plane_of(p, 0)->width - 1),
            near_v = (int)emb_clamp(v, 0, plane_of(p, 0)->height - 1);
        if (border == VPI_BORDER_CLAMP || (u == near_u && v == near_v))
            sum += weights[i % 5] * weights[i / 5] * sample_at(p, plane, near_u, near_v, 0);
    }
    return sum / 256;
}

TEST(a_pyramids_level_is_every_second_pixel_of_the_blurred_one_before) {
    static const VPIImageFormat formats[] = {FORMAT(U8),  FORMAT(S8),  FORMAT(U16),
                                             FORMAT(S16), FORMAT(F32), FORMAT(RGB8p)};
    VPIStream stream = new_stream();
    for (int i = 0; i < COUNT(formats) * COUNT(SIZES) * 2; i++) {
        const int *size = SIZES[i / 2 % COUNT(SIZES)];
        VPIBorderExtension border = i % 2 ? VPI_BORDER_CLAMP : VPI_BORDER_ZERO;
        picture in = new_picture(size[0], size[1], formats[i / 2 / COUNT(SIZES)]);
        picture level = second_level(stream, pyramid_of(stream, &in, 10, border));
        int width = (size[0] + 1) / 2, height = (size[1] + 1) / 2, plane = in.data.buffer.pitch.numPlanes - 1;
        CHECK(plane_of(&level, 0)->width == width && plane_of(&level, 0)->height == height);
        for (int j = 0; j < width * height; j++) {
            CHECK_NEAR(sample_at(&level, plane, j % width, j / width, 0),
                       halved(&in, plane, j % width, j / width, border), 0.5);
        }
    }
}

TEST(pyramids_keep_to_vpis_rules) {
    VPIPyramid pyramid;
    FAILS(vpiPyramidCreate(8, 8, FORMAT(NV12), 2, 0.5f, 0, &pyramid), INVALID_IMAGE_FORMAT, "cannot hold NV12");
    FAILS(vpiPyramidCreate(8, 8, FORMAT(U8), 11, 0.5f, 0, &pyramid), INVALID_ARGUMENT, "1 to 10 levels");
    FAILS(vpiPyramidCreate(8, 8, FORMAT(U8), 2, NAN, 0, &pyramid), INVALID_ARGUMENT, "scale");
    OK(vpiPyramidCreate(8, 8, FORMAT(U8), 2, 0.75f, 0, &pyramid));
    VPIStream stream = new_stream();
    FAILS(vpiSubmitGaussianPyramidGenerator(stream, CPU, new_image(8, 8, FORMAT(U8)), pyramid, VPI_BORDER_ZERO),
          INVALID_ARGUMENT, "scale 0.5");
    FAILS(vpiSubmitGaussianPyramidGenerator(stream, CPU, new_image(9, 8, FORMAT(U8)), pyramid, VPI_BORDER_ZERO),
          INVALID_ARGUMENT, "size");
}

typedef struct {
    list points, values; /* the scores, statuses or descriptors */
} found;

static found harris(const picture *p, int capacity, VPIHarrisCornerDetectorParams params) {
    found f = {new_list(ARRAY(KEYPOINT_F32), capacity, NULL, 0), new_list(ARRAY(U32), capacity, NULL, 0)};
    VPIPayload payload;
    VPIStream stream = new_stream();
    OK(vpiCreateHarrisCornerDetector(CPU, plane_of(p, 0)->width, plane_of(p, 0)->height, &payload));
    OK(vpiSubmitHarrisCornerDetector(stream, 0, payload, p->image, f.points.array, f.values.array, &params));
    vpiStreamDestroy(stream);
    return f;
}

TEST(harris_lists_the_strongest_first_and_keeps_them_apart) {
    static const float distances[] = {0.5f, 3, 7.5f, 3e38f};
    int total = 0;
    for (int i = 0; i < COUNT(SIZES) * COUNT(distances); i++) {
        const int *size = SIZES[i % COUNT(SIZES)];
        picture p = new_picture(size[0], size[1], i % 5 ? FORMAT(U8) : FORMAT(S16));
        VPIHarrisCornerDetectorParams params = {3 + 2 * test_random(3), 3 + 2 * test_random(3), 0, 0.04f,
                                                distances[i / COUNT(SIZES)]};
        found all = harris(&p, 1000, params), few = harris(&p, 3, params);
        const VPIKeypointF32 *at = elements_of(all.points);
        const uint32_t *scores = elements_of(all.values);
        int count = size_of(all.points);
        for (int a = 1; a < count; a++) {
            CHECK(scores[a] <= scores[a - 1]);
            for (int b = 0; b < a; b++) CHECK(hypotf(at[a].x - at[b].x, at[a].y - at[b].y) >= params.minNMSDistance);
        }
        CHECK_EQUAL(size_of(few.values), count < 3 ? count : 3);
        CHECK(!memcmp(elements_of(few.points), at, (size_t)size_of(few.points) * sizeof *at));
        total += count;
    }
    CHECK(total > 200);
}

static found orb(const picture *p, VPIArrayType type, const VPIORBParams *params) {
    found f = {new_list(type, 400, NULL, 0), new_list(ARRAY(BRIEF_DESCRIPTOR), 400, NULL, 0)};
    VPIPayload payload;
    VPIStream stream = new_stream();
    OK(vpiCreateORBFeatureDetector(CPU, 3000, &payload));
    OK(vpiSubmitORBFeatureDetector(stream, 0, payload, pyramid_of(stream, p, 4, VPI_BORDER_CLAMP), f.points.array,
                                   f.values.array, params, VPI_BORDER_LIMITED));
    vpiStreamDestroy(stream);
    return f;
}

static list match(list queries, list references, int most, uint32_t flags) {
    list matches = new_list(ARRAY(MATCHES), queries.aos.capacity, NULL, 0);
    VPIStream stream = new_stream();
    OK(vpiSubmitBruteForceMatcher(stream, CPU, queries.array, references.array, VPI_NORM_HAMMING, most, matches.array,
                                  flags));
    vpiStreamDestroy(stream);
    return matches;
}

static found flow(const picture *before, const picture *after, list points, const uint8_t *statuses, int window) {
    int count = size_of(points);
    found f = {new_list(ARRAY(KEYPOINT_F32), count, NULL, 0),
               new_list(ARRAY(U8), count, statuses, statuses ? count : 0)};
    VPIPayload payload;
    VPIOpticalFlowPyrLKParams params;
    VPIStream stream = new_stream();
    OK(vpiInitOpticalFlowPyrLKParams(CPU, &params));
    params.windowDimension = window;
    OK(vpiCreateOpticalFlowPyrLK(CPU, plane_of(before, 0)->width, plane_of(before, 0)->height,
                                 before->data.buffer.pitch.format, 3, 0.5f, &payload));
    OK(vpiSubmitOpticalFlowPyrLK(stream, 0, payload, pyramid_of(stream, before, 3, VPI_BORDER_CLAMP),
                                 pyramid_of(stream, after, 3, VPI_BORDER_CLAMP), points.array, f.points.array,
                                 f.values.array, &params));
    vpiStreamDestroy(stream);
    return f;
}

TEST(features_do_not_depend_on_the_threads) {
    picture p = new_picture(501, 403, FORMAT(U8));
    list results[2][6];
    for (int i = 0; i < 2; i++) {
        use_threads(1 + 4 * i);
        found corners = harris(&p, 30000, (VPIHarrisCornerDetectorParams){3, 5, 0, 0.04f, 1});
        found features = orb(&p, ARRAY(KEYPOINT_F32), NULL);
        memcpy(results[i],
               (list[]){corners.points, corners.values, features.points, features.values,
                        match(features.values, features.values, 3, 0), flow(&p, &p, features.points, NULL, 9).points},
               sizeof results[i]);
    }
    for (int i = 0; i < COUNT(results[0]); i++)
        CHECK(size_of(results[0][i]) > 100 && same(results[0][i], results[1][i]));
}

static picture waves(VPIImageFormat format, double dx, double dy) {
    picture p = new_picture(90, 70, format);
    for (int i = 0; i < 90 * 70; i++) {
        double x = i % 90 - dx, y = i / 90 - dy;
        set_sample(&p, i % 90, i / 90,
                   round(128 + 40 * sin(0.1 * x + 0.03 * y) + 30 * sin(0.13 * y - 0.02 * x) +
                         20 * sin(0.6 * x + 0.2 * y) + 20 * sin(0.55 * y - 0.3 * x)));
    }
    return p;
}

TEST(flow_finds_a_shift_and_loses_what_it_cannot_follow) {
    const VPIKeypointF32 from[] = {{40, 30}, {20.5f, 50.25f}, {0, 69},           /* lost: */ {40, 30},
                                   {-5, 3},  {NAN, 1},        {1e30f, -INFINITY}};
    const uint8_t statuses[COUNT(from)] = {[3] = 7};
    for (int window = 9; window <= 32; window++) {
        VPIImageFormat format = window % 2 ? FORMAT(U8) : FORMAT(U16);
        picture before = waves(format, 0, 0), after = waves(format, 3.4, -2.7);
        found f =
            flow(&before, &after, new_list(ARRAY(KEYPOINT_F32), COUNT(from), from, COUNT(from)), statuses, window);
        const VPIKeypointF32 *to = elements_of(f.points);
        const uint8_t *lost = elements_of(f.values);
        for (int i = 0; i < 3; i++)
            CHECK(!lost[i] && hypotf(to[i].x - from[i].x - 3.4f, to[i].y - from[i].y + 2.7f) < (i < 2 ? 0.1f : 0.4f));
        for (int i = 3; i < COUNT(from); i++) CHECK(lost[i] && !memcmp(&to[i], &from[i], sizeof *to));
    }
    picture before = waves(FORMAT(U8), 0, 0), other = new_picture(90, 70, FORMAT(U8));
    CHECK(*(uint8_t *)elements_of(flow(&before, &other, new_list(ARRAY(KEYPOINT_F32), 1, from, 1), NULL, 15).values));
}

TEST(flow_and_orb_stay_within_images_of_any_size) {
    for (int i = 0; i < 2 * COUNT(SIZES); i++) {
        const int *size = SIZES[i / 2];
        picture p = new_picture(size[0], size[1], i % 2 ? FORMAT(U16) : FORMAT(U8));
        const VPIKeypointF32 ends[] = {{-0.5f, -0.5f}, {(float)size[0] - 1, (float)size[1] - 1}};
        const VPIKeypointF32 *to =
            elements_of(flow(&p, &p, new_list(ARRAY(KEYPOINT_F32), 2, ends, 2), NULL, i % 3 ? 32 : 6).points);
        CHECK_NEAR(to[1].x, ends[1].x, 0.01);
        CHECK_EQUAL(size_of(orb(&p, ARRAY(PYRAMIDAL_KEYPOINT_F32), NULL).values) > 0, size[1] > 24);
    }
}

static found estimate(list sources, list targets, const list *matches, const VPITransformEstimatorParams *params) {
    found f = {new_list(ARRAY(HOMOGRAPHY_TRANSFORM_2D), 1, NULL, 0), new_list(ARRAY(U32), size_of(sources), NULL, 0)};
    VPIPayload payload;
    VPIStream stream = new_stream();
    OK(vpiCreateTransformEstimator(CPU, 400, &payload));
    OK(vpiSubmitTransformEstimator(stream, 0, payload, sources.array, targets.array, matches ? matches->array : NULL,
                                   f.points.array, f.values.array, params));
    vpiStreamDestroy(stream);
    return f;
}

static void check_transform(found f, const double *expected, double tolerance) {
    CHECK_EQUAL(size_of(f.points), 1);
    const float *h = elements_of(f.points);
    for (int i = 0; i < 8; i++) CHECK_NEAR(h[i], expected[i], tolerance * (i >= 6 ? 1e-4 : i % 3 == 2 ? 1 : 1e-2));
}

TEST(orb_matches_a_picture_with_itself_turned_unless_steering_is_off) {
    enum { SIDE = 129 };
    picture p = new_picture(SIDE, SIDE, FORMAT(S8)), turned = new_picture(SIDE, SIDE, FORMAT(S8));
    for (int i = 0; i < SIDE * SIDE; i++)
        set_sample(&turned, SIDE - 1 - i / SIDE, i % SIDE, sample_at(&p, 0, i % SIDE, i / SIDE, 0));
    VPIORBParams params;
    OK(vpiInitORBParams(&params));
    for (; params.flags <= VPI_DISABLE_RBRIEF; params.flags++) {
        found a = orb(&p, ARRAY(PYRAMIDAL_KEYPOINT_F32), &params),
              b = orb(&turned, ARRAY(PYRAMIDAL_KEYPOINT_F32), &params);
        list matches = match(a.values, b.values, 1, VPI_ENABLE_CROSS_CHECK);
        found f = estimate(a.points, b.points, &matches, NULL);
        CHECK(((VPIPyramidalKeypointF32 *)elements_of(a.points))[100].octave == 1);
        CHECK(params.flags ? size_of(f.values) < 12 : size_of(f.values) > 150);
        if (!params.flags) check_transform(f, (double[]){0, -1, SIDE - 1, 1, 0, 0, 0, 0}, 0.05);
    }
}

TEST(matches_are_the_nearest_in_order_and_the_earlier_wins_a_tie) {
    const VPIBriefDescriptor queries[] = {{{0x0f}}, {{0x07}}}, references[] = {{{0xff}}, {{0x0f, [31] = 1}}, {{0x1f}}};
    list from = new_list(ARRAY(BRIEF_DESCRIPTOR), 2, queries, 2),
         among = new_list(ARRAY(BRIEF_DESCRIPTOR), 3, references, 3);
    CHECK(!memcmp(elements_of(match(from, among, 3, 0)), &(VPIMatches){{1, 2, 0}, {1, 1, 4}}, sizeof(VPIMatches)));
    const VPIMatches *checked = elements_of(match(from, among, 1, VPI_ENABLE_CROSS_CHECK));
    CHECK(checked[0].refIndex[0] == 1 && checked[0].refIndex[1] == -1 && checked[1].refIndex[0] == -1);
    *among.aos.sizePointer = 0;
    CHECK_EQUAL(((VPIMatches *)elements_of(match(from, among, 1, VPI_ENABLE_CROSS_CHECK)))->refIndex[0], -1);
    VPIArray out = new_array(2, ARRAY(MATCHES));
    FAILS(vpiSubmitBruteForceMatcher(new_stream(), CPU, from.array, among.array, VPI_NORM_HAMMING, 2, out,
                                     VPI_ENABLE_CROSS_CHECK),
          INVALID_ARGUMENT, "from 1 to 1");
    FAILS(vpiSubmitBruteForceMatcher(new_stream(), CPU, among.array, from.array, VPI_NORM_HAMMING, 1, out, 0),
          INVALID_ARGUMENT, "at least 3");
}

/* Estimates from `count` pairs that `h` relates, but for those that `wrong` picks: 3 picks two in three. */
static found estimate_from(const double *h, int count, int wrong, const VPITransformEstimatorParams *params) {
    VPIKeypointF32 sources[120], targets[120];
    for (int i = 0; i < count; i++) {
        double x = test_random(4000), y = test_random(3000), w = h[6] * x + h[7] * y + 1;
        sources[i] = (VPIKeypointF32){(float)x, (float)y};
        targets[i] =
            (VPIKeypointF32){(float)((h[0] * x + h[1] * y + h[2]) / w), (float)((h[3] * x + h[4] * y + h[5]) / w)};
        if (i % wrong) targets[i] = (VPIKeypointF32){i % 10 ? (float)test_random(4000) : NAN, (float)test_random(3000)};
    }
    return estimate(new_list(ARRAY(KEYPOINT_F32), count, sources, count),
                    new_list(ARRAY(KEYPOINT_F32), count, targets, count), NULL, params);
}

TEST(a_transform_is_found_among_wrong_pairs) {
    static const double tilted[] = {0.9, 0.3, 20, -0.2, 1.1, -7, 1e-4, -5e-5},
                        mirrored[] = {-1, 0, 4000, 0, 1, 0, 0, 0};
    found f = estimate_from(tilted, 120, 3, NULL);
    check_transform(f, tilted, 0.01);
    CHECK_EQUAL(size_of(f.values), 40);
    for (int i = 0; i < 40; i++) CHECK_EQUAL(((uint32_t *)elements_of(f.values))[i], 3 * i);
    check_transform(estimate_from(mirrored, 4, 1, NULL), mirrored, 0.01);
}

TEST(a_transform_keeps_within_its_bounds) {
    static const double shift[] = {1, 0, 12, 0, 1, -5, 0, 0}, similar[] = {1.6, -1.2, 30, 1.2, 1.6, 9, 0, 0};
    VPITransformEstimatorParams params;
    OK(vpiInitTransformEstimatorParams(VPI_XFORM_CONSTRAINED_HOMOGRAPHY_2D, &params));
    VPIConstrainedHomography2DConfig *bounds = &params.xfcfg.constrainedHomography2D;
    bounds->isAffine = bounds->isIsotropicScale = true;
    bounds->minShear = bounds->maxShear = 0;
    check_transform(estimate_from(similar, 2, 1, &params), similar, 0.01);
    check_transform(estimate_from(similar, 60, 3, &params), similar, 0.01);
    params.method = VPI_XFORM_ESTIM_METHOD_REGULAR;
    bounds->maxXScale = 1.5f;
    const float *h = elements_of(estimate_from(similar, 60, 1, &params).points);
    CHECK(fabsf(h[0] - 1.2f) < 1e-4f && fabsf(h[3] - 0.9f) < 1e-4f);
    params.method = VPI_XFORM_ESTIM_METHOD_RANSAC;
    bounds->minXScale = bounds->maxXScale = 1;
    bounds->minRotation = bounds->maxRotation = 0;
    check_transform(estimate_from(shift, 1, 1, &params), shift, 0.001);
    check_transform(estimate_from(shift, 60, 6, &params), shift, 0.001);
}

TEST(too_few_pairs_and_those_on_a_line_give_no_transform) {
    const VPIKeypointF32 line[] = {{0, 0}, {1, 2}, {2, 4}, {5, 10}, {9, 18}}, spot[5] = {{0, 0}},
                         spread[] = {{0, 0}, {9, 1}, {2, 8}, {7, 7}, {4, 3}};
    const VPIKeypointF32 *cases[][2] = {{line, line}, {spot, spot}, {spread, spot}, {spread, line}, {spread, spread}};
    VPITransformEstimatorParams params;
    OK(vpiInitTransformEstimatorParams(VPI_XFORM_CONSTRAINED_HOMOGRAPHY_2D, &params));
    for (int i = 0; i < 2 * COUNT(cases); i++) {
        int count = i / 2 == 4 ? 3 : 5;
        params.method = i % 2 ? VPI_XFORM_ESTIM_METHOD_REGULAR : VPI_XFORM_ESTIM_METHOD_RANSAC;
        found f = estimate(new_list(ARRAY(KEYPOINT_F32), 5, cases[i / 2][0], count),
                           new_list(ARRAY(KEYPOINT_F32), 5, cases[i / 2][1], count), NULL, &params);
        CHECK_EQUAL(100 * i + size_of(f.points) + size_of(f.values), 100 * i);
    }
}
