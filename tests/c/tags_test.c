#include <math.h>

#include "algorithms/tags/tags.h"
#include "test.h"

enum { WIDTH = 201, HEIGHT = 163, BLACK = 30, WHITE = 220 };

/* The first code of 36h11, as AprilTag's own pictures show it upright. */
static const uint64_t FIRST_CODE = 0xd5d628584;

typedef struct {
    uint64_t code;
    int side;
    double x, y, half, angle; /* clockwise on the screen */
} drawing;

static point corner_of(drawing tag, int i) {
    point ideal = (point[]){{-1, 1}, {1, 1}, {1, -1}, {-1, -1}}[i];
    double c = tag.half * cos(tag.angle), s = tag.half * sin(tag.angle);
    return (point){tag.x + c * ideal.x - s * ideal.y, tag.y + s * ideal.x + c * ideal.y};
}

/* Draws a tag with a white margin of one cell. Each pixel is the mean of 4x4 samples. */
static void draw(const picture *p, drawing tag) {
    double scale = (tag.side + 2) / (2 * tag.half), c = scale * cos(tag.angle), s = scale * sin(tag.angle);
    for (int y = (int)fmax(0, tag.y - 2.2 * tag.half); y < fmin(HEIGHT, tag.y + 2.2 * tag.half); y++) {
        for (int x = (int)fmax(0, tag.x - 2.2 * tag.half); x < fmin(WIDTH, tag.x + 2.2 * tag.half); x++) {
            int sum = 0;
            for (int i = 0; i < 16; i++) {
                double dx = x + (i % 4 - 1.5) / 4 - tag.x, dy = y + (i / 4 - 1.5) / 4 - tag.y;
                double u = c * dx + s * dy, v = c * dy - s * dx, out = fmax(fabs(u), fabs(v)) - tag.side / 2.0;
                int cell = (int)(v + tag.side / 2.0) * tag.side + (int)(u + tag.side / 2.0);
                bool white = out < 0 ? tag.code >> (tag.side * tag.side - 1 - cell) & 1 : out >= 1;
                sum += out >= 2 ? *pixel_at(p, 0, x, y) : white ? WHITE : BLACK;
            }
            *pixel_at(p, 0, x, y) = (unsigned char)((sum + 8) / 16);
        }
    }
}

static VPIAprilTagDecodeParams defaults(void) {
    VPIAprilTagDecodeParams params;
    OK(vpiInitAprilTagDecodeParams(&params));
    return params;
}

typedef struct {
    int count;
    VPIAprilTagDetection tags[8];
} detections;

static detections detect(const picture *p, VPIAprilTagDecodeParams params, uint32_t most) {
    VPIPayload payload;
    VPIStream stream = new_stream();
    VPIArray array = new_array(8, VPI_ARRAY_TYPE_APRILTAG_DETECTION);
    OK(vpiCreateAprilTagDetector(CPU, plane_of(p, 0)->width, plane_of(p, 0)->height, &params, &payload));
    OK(vpiSubmitAprilTagDetector(stream, CPU, payload, most, p->image, array));
    OK(vpiStreamSync(stream));
    VPIArrayBufferAOS elements = lock_elements(array, VPI_LOCK_READ);
    detections found = {.count = *elements.sizePointer};
    for (int i = 0; i < found.count; i++) memcpy(&found.tags[i], emb_element(&elements, i), sizeof *found.tags);
    OK(vpiArrayUnlock(array));
    return found;
}

static void check_place(const VPIAprilTagDetection *found, drawing tag) {
    const float(*h)[3] = found->homography.mat3;
    for (int i = 0; i < 4; i++) {
        float u = i == 1 || i == 2 ? 1 : -1, v = i < 2 ? 1 : -1, w = h[2][0] * u + h[2][1] * v + h[2][2];
        CHECK_NEAR(found->corners[i].x, corner_of(tag, i).x, 0.25);
        CHECK_NEAR(found->corners[i].y, corner_of(tag, i).y, 0.25);
        CHECK_NEAR((h[0][0] * u + h[0][1] * v + h[0][2]) / w, found->corners[i].x, 0.001);
        CHECK_NEAR((h[1][0] * u + h[1][1] * v + h[1][2]) / w, found->corners[i].y, 0.001);
    }
    CHECK_NEAR(found->center.x, tag.x, 0.15);
    CHECK_NEAR(found->center.y, tag.y, 0.15);
}

TEST(a_tags_corners_start_at_its_bottom_left_however_it_is_turned) {
    for (int i = 0; i < 12; i++) {
        picture p = new_picture(WIDTH, HEIGHT, FORMAT(U8));
        drawing tag = {FIRST_CODE, 6, 100.25, 80.5, 12 + 3 * i, i * 0.55};
        draw(&p, tag);
        detections found = detect(&p, defaults(), 8);
        CHECK_EQUAL(found.count, 1);
        CHECK_EQUAL(found.tags[0].id, 0);
        CHECK_EQUAL(found.tags[0].correctedBits, 0);
        CHECK_NEAR(found.tags[0].decisionMargin, (WHITE - BLACK) / 2, 15);
        check_place(&found.tags[0], tag);
    }
}

static uint64_t turned(uint64_t code, int side) {
    uint64_t result = 0;
    for (int i = 0; i < side * side; i++) result |= (code >> (i % side * side + side - 1 - i / side) & 1) << i;
    return result;
}

TEST(each_familys_codes_are_as_far_apart_as_its_name_says) {
    int families[][3] = {{VPI_APRILTAG_16H5, 30, 5}, {VPI_APRILTAG_25H9, 35, 9}, {VPI_APRILTAG_36H11, 587, 11}};
    for (int f = 0; f < COUNT(families); f++) {
        const tag_family *family = emb_tag_family((VPIAprilTagFamily)families[f][0]);
        int least = 64;
        for (int i = 0; i < 4 * family->count; i++) {
            uint64_t code = family->codes[i / 4];
            for (int turn = 0; turn < i % 4; turn++) code = turned(code, family->side);
            for (int other = i / 4 + (i % 4 == 0); other < family->count; other++) {
                int apart = __builtin_popcountll(code ^ family->codes[other]);
                least = apart < least ? apart : least;
            }
        }
        CHECK_EQUAL(family->count, families[f][1]);
        CHECK_EQUAL(least, families[f][2]);
    }
}

TEST(tags_come_in_the_order_of_their_ids_and_can_be_limited) {
    VPIAprilTagFamily names[] = {VPI_APRILTAG_16H5, VPI_APRILTAG_25H9, VPI_APRILTAG_36H11};
    for (int f = 0; f < COUNT(names); f++) {
        const tag_family *family = emb_tag_family(names[f]);
        uint16_t ids[] = {(uint16_t)(family->count - 1), 7, 3, 7}, sorted[] = {3, 7, 7, ids[0]};
        picture p = new_picture(WIDTH, HEIGHT, FORMAT(U8));
        for (int i = 0; i < 4; i++)
            draw(&p, (drawing){family->codes[ids[i]], family->side, 50 + i % 2 * 100, 40 + i / 2 * 80, 18, i});
        VPIAprilTagDecodeParams params = defaults();
        params.family = names[f];
        detections found = detect(&p, params, UINT32_MAX);
        CHECK_EQUAL(found.count, 4);
        for (int i = 0; i < 4; i++) CHECK_EQUAL(found.tags[i].id, sorted[i]);
        CHECK(found.tags[1].center.y < found.tags[2].center.y);
        CHECK_EQUAL(detect(&p, params, 3).count, 3);
        CHECK_EQUAL(detect(&p, params, 0).count, 0);
        params.tagIdFilter = ids;
        params.tagIdFilterSize = 1;
        found = detect(&p, params, 8);
        CHECK_EQUAL(found.count, 1);
        CHECK_EQUAL(found.tags[0].id, ids[0]);
    }
}

TEST(wrong_cells_are_corrected_up_to_the_limit) {
    uint64_t damage[] = {0, 1 << 9, 1 << 9 | 1 << 20, 1 << 9 | 1 << 20 | 1 << 28};
    for (int wrong = 0; wrong < COUNT(damage); wrong++) {
        picture p = new_picture(WIDTH, HEIGHT, FORMAT(U8));
        draw(&p, (drawing){FIRST_CODE ^ damage[wrong], 6, 100, 80, 30, 0.3});
        VPIAprilTagDecodeParams params = defaults();
        for (; params.maxBitsCorrected >= 0; params.maxBitsCorrected--) {
            detections found = detect(&p, params, 8);
            CHECK_EQUAL(found.count, wrong <= params.maxBitsCorrected);
            if (found.count) CHECK_EQUAL(found.tags[0].correctedBits, wrong);
        }
    }
}

TEST(a_tag_is_found_at_the_edge_of_the_image) {
    picture p = new_picture(WIDTH, HEIGHT, FORMAT(U8));
    drawing tag = {FIRST_CODE, 6, WIDTH - 34.5, 33.5, 32, 0};
    draw(&p, tag);
    detections found = detect(&p, defaults(), 8);
    CHECK_EQUAL(found.count, 1);
    check_place(&found.tags[0], tag);
}

TEST(a_margin_of_one_pixel_is_enough) {
    picture p = new_picture(WIDTH, HEIGHT, FORMAT(U8));
    draw(&p, (drawing){FIRST_CODE, 6, 99.5, 79.5, 64, 0});
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int x = i % WIDTH, y = i / WIDTH;
        if (fmax(fabs(x - 99.5), fabs(y - 79.5)) > 65) set_sample(&p, x, y, BLACK);
    }
    CHECK_EQUAL(detect(&p, defaults(), 8).count, 1);
}

TEST(noise_and_chessboards_of_any_size_have_no_tags) {
    for (int i = 0; i < 80; i++) {
        int width = 1 + test_random(i < 20 ? 4 : 140), height = 1 + test_random(i % 3 ? 70 : 4), cell = i % 8;
        picture p = new_picture(i % 10 == 9 ? 128 : width, height, FORMAT(U8));
        for (int y = 0; cell && y < height; y++) {
            for (int x = 0; x < plane_of(&p, 0)->width; x++) set_sample(&p, x, y, (x / cell + y / cell) % 2 * 255);
        }
        CHECK_EQUAL(detect(&p, defaults(), 8).count, 0);
    }
}

TEST(the_tag_detector_refuses_what_it_cannot_do) {
    VPIPayload payload;
    VPIAprilTagDecodeParams params = defaults();
    OK(vpiCreateAprilTagDetector(CPU, 8, 8, &params, &payload));
    VPIStream stream = new_stream();
    VPIArray tags = new_array(1, VPI_ARRAY_TYPE_APRILTAG_DETECTION), poses = new_array(1, VPI_ARRAY_TYPE_POSE);
    FAILS(vpiSubmitAprilTagDetector(stream, CPU, payload, 1, new_image(8, 9, FORMAT(U8)), tags), INVALID_ARGUMENT,
          "8x9");
    FAILS(vpiSubmitAprilTagDetector(stream, CPU, payload, 1, new_image(8, 8, FORMAT(Y8)), tags), INVALID_IMAGE_FORMAT,
          "Y8");
    FAILS(vpiSubmitAprilTagDetector(stream, CPU, payload, 1, new_image(8, 8, FORMAT(U8)), poses), INVALID_ARRAY_TYPE,
          "POSE");
    FAILS(vpiCreateAprilTagDetector(CPU, 0, 8, &params, &payload), INVALID_ARGUMENT, "0x8");
    struct {
        VPIAprilTagDecodeParams params;
        const char *words;
    } invalid[] = {{{NULL, 0, 3, VPI_APRILTAG_36H11}, "not 3"},
                   {{NULL, 0, 2, VPI_APRILTAG_INVALID}, "not a family"},
                   {{(uint16_t[]){30}, 1, 2, VPI_APRILTAG_16H5}, "no 30"},
                   {{(uint16_t[30]){0}, 30, 2, VPI_APRILTAG_16H5}, "fewer ids"}};
    for (int i = 0; i < COUNT(invalid); i++) {
        FAILS(vpiCreateAprilTagDetector(CPU, 8, 8, &invalid[i].params, &payload), INVALID_ARGUMENT, invalid[i].words);
    }
    params.family = VPI_APRILTAG_STANDARD41H12;
    FAILS(vpiCreateAprilTagDetector(CPU, 8, 8, &params, &payload), NOT_IMPLEMENTED, "36H11");
}
