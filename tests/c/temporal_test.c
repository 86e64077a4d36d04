/* Background subtraction and denoising. Their quality is checked on a video in the interop tests. */
#include <math.h>

#include "abi/vpi_temporal.h"
#include "test.h"

static const int SIZES[][2] = {{1, 1}, {2, 5}, {13, 2}, {37, 19}};

static int row_bytes(const picture *p, int plane) {
    return plane_of(p, plane)->width * vpiImageFormatGetPlaneBitsPerPixel(p->data.buffer.pitch.format, plane) / 8;
}

/* Sets every byte to `level`, give or take `reach`. */
static picture flat(int width, int height, VPIImageFormat format, int level, int reach) {
    picture p = new_picture(width, height, format);
    for (int i = 0; i < p.data.buffer.pitch.numPlanes; i++) {
        for (int y = 0; y < plane_of(&p, i)->height; y++) {
            for (int x = 0; x < row_bytes(&p, i); x++)
                pixel_at(&p, i, 0, y)[x] = (unsigned char)(level + test_random(reach + 1) - test_random(reach + 1));
        }
    }
    return p;
}

/* The mean difference between the bytes of two pictures. */
static double difference(const picture *a, const picture *b) {
    double sum = 0, count = 0;
    for (int i = 0; i < a->data.buffer.pitch.numPlanes; i++) {
        for (int y = 0; y < plane_of(a, i)->height; y++) {
            for (int x = 0; x < row_bytes(a, i); x++, count++)
                sum += abs(pixel_at(a, i, 0, y)[x] - pixel_at(b, i, 0, y)[x]);
        }
    }
    return sum / count;
}

typedef struct {
    VPIStream stream;
    VPIPayload payload;
    picture mask, background;
    VPIBackgroundSubtractorParams params;
} subtractor;

static subtractor new_subtractor(int width, int height, VPIImageFormat format) {
    subtractor s = {new_stream(), .mask = new_picture(width, height, FORMAT(U8)),
                    .background = new_picture(width, height, format)};
    OK(vpiInitBackgroundSubtractorParams(&s.params));
    OK(vpiCreateBackgroundSubtractor(CPU, width, height, format, &s.payload));
    return s;
}

/* Returns the mask's last pixel. */
static int subtract(const subtractor *s, picture frame) {
    OK(vpiSubmitBackgroundSubtractor(s->stream, 0, s->payload, frame.image, s->mask.image, s->background.image,
                                     &s->params));
    OK(vpiStreamSync(s->stream));
    return *pixel_at(&s->mask, 0, plane_of(&frame, 0)->width - 1, plane_of(&frame, 0)->height - 1);
}

TEST(the_first_frame_is_the_background_in_every_format_and_size) {
    static const VPIImageFormat formats[] = {FORMAT(U8),      FORMAT(U16),  FORMAT(NV12),
                                             FORMAT(NV12_ER), FORMAT(RGB8), FORMAT(RGBA8)};
    for (int i = 0; i < COUNT(formats) * COUNT(SIZES); i++) {
        int width = SIZES[i % COUNT(SIZES)][0], height = SIZES[i % COUNT(SIZES)][1];
        VPIImageFormat format = formats[i / COUNT(SIZES)];
        subtractor s = new_subtractor(width, height, format);
        picture scene = new_picture(width, height, format), none = flat(width, height, FORMAT(U8), 0, 0);
        for (int j = 0; format == FORMAT(RGBA8) && j < width * height; j++)
            pixel_at(&scene, 0, j % width, j / width)[3] = 255;
        for (int frame = 0; frame < 2; frame++) {
            subtract(&s, scene);
            CHECK(difference(&s.mask, &none) == 0 && difference(&s.background, &scene) == 0);
        }
        pixel_at(&scene, 0, width - 1, height - 1)[format == FORMAT(U16)] ^= 128;
        CHECK(subtract(&s, scene) != 0);
        CHECK(difference(&s.mask, &none) * width * height < 256);
        check_padding(&s.mask);
        check_padding(&s.background);
    }
}

static int see(const subtractor *s, int level) {
    return subtract(s, flat(11, 3, FORMAT(RGB8), level, 2));
}

TEST(what_stays_becomes_background_at_the_learning_rate) {
    subtractor s = new_subtractor(11, 3, FORMAT(RGB8));
    s.params.learningRate = 0.01f;
    for (int i = 0; i < 5; i++) CHECK_EQUAL(see(&s, 100), 0);
    int frames = 0;
    while (frames < 50 && see(&s, 200) == 255) frames++;
    CHECK_NEAR(frames, log(0.9) / log(0.99), 1);
    CHECK_EQUAL(see(&s, 100), 0);
    s.params.learningRate = 0;
    for (int i = 0; i < 30; i++) CHECK_EQUAL(see(&s, 20), 255);
    s.params.learningRate = 1;
    see(&s, 20);
    s.params.learningRate = 0.01f;
    CHECK(see(&s, 20) == 0 && see(&s, 200) == 255);
    /* More values than there are modes push out the lightest, not the background. */
    for (int level = 50; level < 250; level += 25) CHECK_EQUAL(see(&s, level), 255);
    CHECK_EQUAL(see(&s, 20), 0);
}

TEST(a_shadow_is_the_background_but_darker) {
    subtractor s = new_subtractor(11, 3, FORMAT(RGB8));
    see(&s, 200);
    CHECK(see(&s, 140) == 127 && see(&s, 80) == 255 && see(&s, 250) == 255);
    picture tinted = flat(11, 3, FORMAT(RGB8), 140, 0);
    pixel_at(&tinted, 0, 10, 2)[1] = 190;
    CHECK_EQUAL(subtract(&s, tinted), 255);
    s.params.detectShadow = false;
    CHECK_EQUAL(see(&s, 140), 255);
    s.params.learningRate = NAN;
    FAILS(vpiSubmitBackgroundSubtractor(s.stream, 0, s.payload, tinted.image, s.mask.image, NULL, &s.params),
          INVALID_ARGUMENT, "learning rate");
    FAILS(vpiSubmitBackgroundSubtractor(s.stream, 0, s.payload, new_image(11, 4, FORMAT(RGB8)), s.mask.image, NULL,
                                        &s.params),
          INVALID_ARGUMENT, "11x3, not 11x4");
}

/* Denoises frames, and returns the last result. Unless `chained`, it names the wrong image as the previous one. */
static picture denoise(const picture *frames, int count, VPITNRParams params, bool chained) {
    int width = plane_of(frames, 0)->width, height = plane_of(frames, 0)->height;
    picture out[] = {new_picture(width, height, FORMAT(NV12_ER)), new_picture(width, height, FORMAT(NV12_ER))};
    VPIStream stream = new_stream();
    VPIPayload payload;
    OK(vpiCreateTemporalNoiseReduction(CPU, width, height, FORMAT(NV12_ER), VPI_TNR_DEFAULT, &payload));
    for (int i = 0; i < count; i++) {
        VPIImage previous = i == 0 ? NULL : chained ? out[(i + 1) % 2].image : frames[i - 1].image;
        OK(vpiSubmitTemporalNoiseReduction(stream, 0, payload, previous, frames[i].image, out[i % 2].image, &params));
    }
    vpiStreamDestroy(stream);
    check_padding(out);
    return out[(count - 1) % 2];
}

TEST(denoising_averages_a_sequence_and_follows_a_cut_at_once) {
    picture frames[13], clean = flat(64, 48, FORMAT(NV12_ER), 100, 0), cut = flat(64, 48, FORMAT(NV12_ER), 160, 0);
    for (int i = 0; i < 13; i++) frames[i] = flat(64, 48, FORMAT(NV12_ER), i < 12 ? 100 : 160, 12);
    double noise = difference(frames, &clean);
    for (VPITNRPreset preset = 0; preset <= VPI_TNR_PRESET_OUTDOOR_MEDIUM_LIGHT; preset++) {
        VPITNRParams params = {preset, 0.5f};
        picture result = denoise(frames, 12, params, true), after = denoise(frames, 13, params, true);
        picture restarted = denoise(frames, 12, params, false), alone = denoise(frames + 11, 1, params, true);
        CHECK(difference(&result, &clean) < 0.42 * noise);
        CHECK(difference(&after, &cut) < 0.8 * noise);
        CHECK(difference(&restarted, &alone) == 0);
    }
}

TEST(denoising_with_no_strength_changes_nothing_at_any_size) {
    for (int i = 0; i < COUNT(SIZES); i++) {
        picture frames[2];
        for (int j = 0; j < 2; j++) frames[j] = new_picture(SIZES[i][0], SIZES[i][1], FORMAT(NV12_ER));
        picture result = denoise(frames, 2, (VPITNRParams){VPI_TNR_PRESET_DEFAULT, 0}, true);
        CHECK(difference(&result, frames + 1) == 0);
    }
}

TEST(temporal_results_do_not_depend_on_the_threads) {
    VPIContext context;
    OK(vpiContextGetCurrent(&context));
    picture frames[3], results[2][3];
    for (int i = 0; i < 3; i++) frames[i] = flat(602, 451, FORMAT(NV12_ER), 100, 20);
    for (int i = 0; i < 2; i++) {
        OK(vpiContextSetParallelFor(context, &(VPIParallelForConfig){.maxThreads = 1 + 4 * i}));
        subtractor s = new_subtractor(602, 451, FORMAT(NV12_ER));
        for (int j = 0; j < 3; j++) subtract(&s, frames[j]);
        memcpy(results[i], (picture[]){s.mask, s.background, denoise(frames, 3, (VPITNRParams){0, 1}, true)},
               sizeof results[i]);
    }
    for (int i = 0; i < 3; i++) CHECK(difference(&results[0][i], &results[1][i]) == 0);
}
