/* A small test harness. TEST(name) defines a test and registers it; the first check that fails ends it. Each test runs
 * in a context of its own, which is current, so it need not destroy what it creates. */
#ifndef TEST_H
#define TEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "abi/vpi.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define FORMAT(name) VPI_IMAGE_FORMAT_##name
#define CPU VPI_BACKEND_CPU

typedef struct test {
    const char *name;
    void (*run)(void);
    struct test *next;
} test;

#define TEST(name)                                                   \
    static void name(void);                                          \
    __attribute__((constructor)) static void register_##name(void) { \
        static test entry = {#name, name, NULL};                     \
        test_register(&entry);                                       \
    }                                                                \
    static void name(void)

#define CHECK(condition) ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, "%s", #condition))
#define CHECK_EQUAL(actual, expected) test_equal(__FILE__, __LINE__, #actual, (int64_t)(actual), (int64_t)(expected))
#define CHECK_NEAR(actual, expected, tolerance) test_near(__FILE__, __LINE__, #actual, actual, expected, tolerance)
#define OK(call) test_status(__FILE__, __LINE__, #call, call, VPI_SUCCESS, "")
/* Checks the status that a call returns, and that the last error has it too, with `words` in its message. */
#define FAILS(call, status, words) test_status(__FILE__, __LINE__, #call, call, VPI_ERROR_##status, words)

void test_register(test *entry);
__attribute__((noreturn, format(printf, 3, 4))) void test_fail(const char *file, int line, const char *format, ...);
void test_equal(const char *file, int line, const char *text, int64_t actual, int64_t expected);
void test_near(const char *file, int line, const char *text, double actual, double expected, double tolerance);
void test_status(const char *file, int line, const char *text, VPIStatus actual, VPIStatus expected, const char *words);

/* Zeroed memory of exactly this size, which is freed once the test's context is gone. */
void *test_allocate(size_t size);
/* A number below `limit`. Every test sees the same sequence on every run. */
int test_random(int limit);

/* fixtures.c */

VPIContext new_context(void);
VPIStream new_stream(void);
VPIImage new_image(int32_t width, int32_t height, VPIImageFormat format);
VPIImage new_view(VPIImage parent, int32_t x, int32_t y, int32_t width, int32_t height);
VPIArray new_array(int32_t capacity, VPIArrayType type);
VPIImageBufferPitchLinear lock_pixels(VPIImage image, VPILockMode mode);
VPIArrayBufferAOS lock_elements(VPIArray array, VPILockMode mode);

/* A wrapper with random content. Its planes have odd addresses and pitches, and end with their last pixel, so that
 * the sanitizers see any access that strays or assumes alignment. */
typedef struct {
    VPIImage image;
    VPIImageData data;
} picture;

picture new_picture(int32_t width, int32_t height, VPIImageFormat format);
const VPIImagePlanePitchLinear *plane_of(const picture *p, int plane);
unsigned char *pixel_at(const picture *p, int plane, int x, int y);
double sample_at(const picture *p, int plane, int x, int y, int channel);
void set_sample(const picture *p, int x, int y, double value);
/* Clamps to the range of the picture's samples. */
double clamp_to(const picture *p, double value);
/* Checks that the bytes between the rows are as new_picture() left them. */
void check_padding(const picture *p);

#endif
