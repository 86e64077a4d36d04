#include <math.h>

#include "abi/vpi_depth.h"
#include "test.h"

enum { WIDTH = 131, HEIGHT = 150, FAR = 6, NEAR = 22, BOX_LEFT = 70, BOX_RIGHT = 110, BOX_TOP = 40, BOX_BOTTOM = 100 };
enum { INVALID = INT16_MAX };

typedef struct {
    picture left, right, disparity, confidence;
    VPIStereoDisparityEstimatorCreationParams creation;
    VPIStereoDisparityEstimatorParams params;
} pair;

static pair new_pair(int32_t width, int32_t height, VPIImageFormat format) {
    pair p = {.left = new_picture(width, height, format),
              .right = new_picture(width, height, format),
              .disparity = new_picture(width, height, FORMAT(S16)),
              .confidence = new_picture(width, height, FORMAT(U16))};
    OK(vpiInitStereoDisparityEstimatorCreationParams(&p.creation));
    OK(vpiInitStereoDisparityEstimatorParams(&p.params));
    return p;
}

static bool in_box(int x, int y) {
    return x >= BOX_LEFT && x < BOX_RIGHT && y >= BOX_TOP && y < BOX_BOTTOM;
}

/* Random dots: a box before a wall. The box crosses from one stripe into the next. */
static pair box_scene(VPIImageFormat format) {
    pair p = new_pair(WIDTH, HEIGHT, format);
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = FAR; x < WIDTH; x++) {
            int match = x - (in_box(x, y) ? NEAR : FAR);
            set_sample(&p.right, match, y, sample_at(&p.left, 0, x, y, 0));
        }
    }
    return p;
}

static VPIStatus submit(const pair *p) {
    const VPIImagePlanePitchLinear *size = plane_of(&p->left, 0);
    VPIPayload payload;
    VPIStream stream = new_stream();
    VPIImageFormat format = p->left.data.buffer.pitch.format;
    VPIStatus status =
        vpiCreateStereoDisparityEstimator(CPU, size->width, size->height, format, &p->creation, &payload);
    if (status != VPI_SUCCESS) return status;
    status = vpiSubmitStereoDisparityEstimator(stream, CPU, payload, p->left.image, p->right.image, p->disparity.image,
                                               p->confidence.image, &p->params);
    return status == VPI_SUCCESS ? vpiStreamSync(stream) : status;
}

static double disparity_at(const pair *p, int x, int y) {
    return sample_at(&p->disparity, 0, x, y, 0);
}

static void check_box(const pair *p) {
    OK(submit(p));
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = FAR + 8; x < WIDTH - 4; x++) {
            bool inside = in_box(x - 5, y - 4) && in_box(x + 5, y + 4);
            bool beside = x > BOX_LEFT - NEAR && x < BOX_RIGHT + 5 && y > BOX_TOP - 5 && y < BOX_BOTTOM + 4;
            if (inside || !beside) CHECK_NEAR(disparity_at(p, x, y) / 32, inside ? NEAR : FAR, 0.5);
        }
    }
    check_padding(&p->disparity);
    check_padding(&p->confidence);
}

TEST(stereo_finds_a_box_before_a_wall) {
    VPIImageFormat formats[] = {FORMAT(U8), FORMAT(U16), FORMAT(Y8_ER), FORMAT(Y16), FORMAT(NV24)};
    for (int i = 0; i < COUNT(formats); i++) {
        pair p = box_scene(formats[i]);
        p.creation.maxDisparity = (int[]){64, 23, 33, 256, 32}[i];
        p.creation.includeDiagonals = i != 2;
        p.params.minDisparity = i;
        check_box(&p);
    }
}

TEST(stereo_measures_fractions_of_a_pixel) {
    pair p = new_pair(WIDTH, 40, FORMAT(U16));
    for (int y = 0; y < 40; y++) {
        double phases[] = {test_random(100), test_random(100)};
        for (int i = 0; i < 2 * WIDTH; i++) {
            double x = i / 2 + i % 2 * 7.5;
            set_sample(i % 2 ? &p.right : &p.left, i / 2, y,
                       500 + 200 * (sin(x * 0.7 + phases[0]) + sin(x * 0.31 + phases[1])));
        }
    }
    OK(submit(&p));
    double error = 0;
    for (int x = 20; x < 120; x++) error += fabs(disparity_at(&p, x, 20) / 32 - 7.5) / 100;
    CHECK_NEAR(error, 0, 0.2);
}

static int count_invalid(const pair *p, int left, int right) {
    int count = 0;
    OK(submit(p));
    for (int y = BOX_TOP + 5; y < BOX_TOP + 55; y++) {
        for (int x = left; x < right; x++) {
            bool invalid = disparity_at(p, x, y) == INVALID;
            if (p->params.uniqueness < 0) {
                CHECK_EQUAL(invalid, sample_at(&p->confidence, 0, x, y, 0) < p->params.confidenceThreshold);
            }
            count += invalid;
        }
    }
    return 2 * count / (right - left); /* in percent */
}

TEST(stereo_marks_what_only_the_left_image_shows) {
    pair p = box_scene(FORMAT(U8));
    int hidden = BOX_LEFT - (NEAR - FAR);
    CHECK(count_invalid(&p, 0, FAR - 1) > 90);
    p.params.confidenceThreshold = 0;
    CHECK_EQUAL(count_invalid(&p, 0, WIDTH), 0);
    p.params.confidenceThreshold = 60000;
    CHECK(count_invalid(&p, hidden + 2, BOX_LEFT - 4) > 60);
    CHECK_EQUAL(count_invalid(&p, BOX_LEFT + 5, BOX_RIGHT - 5), 0);
    /* The box hides the wall by a quarter of maxDisparity, but by more than the wall's own disparity. */
    p.params.confidenceThreshold = 32767;
    int absolute = count_invalid(&p, hidden + 2, BOX_LEFT - 4);
    p.params.confidenceType = VPI_STEREO_CONFIDENCE_RELATIVE;
    CHECK(count_invalid(&p, hidden + 2, BOX_LEFT - 4) > absolute + 20);
}

TEST(stereo_uniqueness_rejects_chance_matches) {
    pair related = box_scene(FORMAT(U8)), unrelated = new_pair(WIDTH, HEIGHT, FORMAT(U8));
    related.params.confidenceThreshold = unrelated.params.confidenceThreshold = 0;
    related.params.uniqueness = unrelated.params.uniqueness = 0.7f;
    CHECK_EQUAL(count_invalid(&related, BOX_LEFT + 5, BOX_RIGHT - 5), 0);
    CHECK(count_invalid(&unrelated, BOX_LEFT, BOX_RIGHT) > 90);
    unrelated.params.uniqueness = NAN;
    CHECK_EQUAL(count_invalid(&unrelated, BOX_LEFT, BOX_RIGHT), 0);
}

TEST(stereo_is_the_same_on_any_number_of_threads) {
    pair one = new_pair(45, 333, FORMAT(U8)), many = one;
    many.disparity = new_picture(45, 333, FORMAT(S16));
    VPIContext context;
    OK(vpiContextGetCurrent(&context));
    OK(vpiContextSetParallelFor(context, &(VPIParallelForConfig){.maxThreads = 1}));
    OK(submit(&one));
    OK(vpiContextSetParallelFor(context, &(VPIParallelForConfig){.maxThreads = 5}));
    OK(submit(&many));
    for (int i = 0; i < 45 * 333; i++)
        CHECK_EQUAL(disparity_at(&many, i % 45, i / 45), disparity_at(&one, i % 45, i / 45));
}

TEST(stereo_stays_in_range_at_any_size_and_setting) {
    for (int i = 0; i < 60; i++) {
        int width = 1 + test_random(i < 20 ? 3 : 40), height = 1 + test_random(i % 2 ? 3 : 140);
        pair p = new_pair(width, height, i % 3 ? FORMAT(U8) : FORMAT(U16));
        p.creation.maxDisparity = i % 5 ? 1 + test_random(256) : i % 2 ? 1 : 256;
        p.params.minDisparity = i % 4 ? test_random(p.creation.maxDisparity) : p.creation.maxDisparity;
        p.params.p2 = i % 7 ? 1 + test_random(255) : 255;
        p.params.p1 = 1 + test_random(p.params.p2);
        p.params.confidenceThreshold = 0;
        p.params.confidenceType = (VPIStereoDisparityConfidenceType)test_random(2);
        OK(submit(&p));
        for (int at = 0; at < width * height; at++) {
            double found = disparity_at(&p, at % width, at / width) / 32;
            CHECK(found >= p.params.minDisparity && found <= p.creation.maxDisparity);
        }
        check_padding(&p.disparity);
    }
}

#define REFUSES(change, status, words)       \
    do {                                     \
        pair p = new_pair(8, 6, FORMAT(U8)); \
        p.change;                            \
        FAILS(submit(&p), status, words);    \
    } while (0)

TEST(stereo_refuses_what_the_cuda_backend_does) {
    REFUSES(creation.maxDisparity = 257, INVALID_ARGUMENT, "from 1 to 256, not 257");
    REFUSES(creation.downscaleFactor = 2, INVALID_ARGUMENT, "downscaleFactor must be 1");
    REFUSES(params.maxDisparity = 32, INVALID_ARGUMENT, "must be 64, not 32");
    REFUSES(params.minDisparity = 65, INVALID_ARGUMENT, "minDisparity");
    REFUSES(params.p1 = 49, INVALID_ARGUMENT, "p1");
    REFUSES(params.p2 = 256, INVALID_ARGUMENT, "p2");
    REFUSES(params.confidenceThreshold = -1, INVALID_ARGUMENT, "confidenceThreshold");
    REFUSES(params.confidenceType = VPI_STEREO_CONFIDENCE_INFERENCE, INVALID_ARGUMENT, "confidenceType");
    REFUSES(left = new_picture(8, 6, FORMAT(RGB8)), INVALID_IMAGE_FORMAT, "RGB8");
    REFUSES(right = new_picture(8, 6, FORMAT(U16)), INVALID_IMAGE_FORMAT, "right image");
    REFUSES(right = new_picture(7, 6, FORMAT(U8)), INVALID_ARGUMENT, "8x6, not 7x6");
    REFUSES(disparity = p.confidence, INVALID_IMAGE_FORMAT, "S16");
    REFUSES(confidence = new_picture(8, 5, FORMAT(U16)), INVALID_ARGUMENT, "confidence map");
}
