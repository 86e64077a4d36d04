#include <errno.h>
#include <sys/mman.h>

#include "test.h"

#define RECT(x, y, width, height) (&(VPIRectangleI){x, y, width, height})

/* NV12 with the memory layout's field changed. */
static const VPIImageFormat nv12_block_linear = FORMAT(NV12) | VPI_MEM_LAYOUT_BLOCK_LINEAR << 12;

static void *first_pixel(VPIImage image, int plane) {
    void *data = lock_pixels(image, VPI_LOCK_READ).planes[plane].data;
    OK(vpiImageUnlock(image));
    return data;
}

TEST(rows_are_padded_and_aligned) {
    for (int width = 1; width <= 300; width++) {
        VPIImagePlanePitchLinear plane = lock_pixels(new_image(width, 2, FORMAT(RGB8)), VPI_LOCK_WRITE).planes[0];
        CHECK(plane.pitchBytes > 3 * width && plane.pitchBytes <= 3 * width + 64);
        CHECK(plane.pitchBytes % 64 == 0 && (uintptr_t)plane.data % 64 == 0);
        memset(plane.data, 1, 2 * (size_t)plane.pitchBytes);
    }
}

TEST(chroma_planes_of_odd_sizes_round_up) {
    VPIImageBufferPitchLinear pixels = lock_pixels(new_image(5, 3, FORMAT(NV12)), VPI_LOCK_READ);
    CHECK(pixels.numPlanes == 2 && pixels.planes[1].width == 3 && pixels.planes[1].height == 2);
    CHECK((char *)pixels.planes[1].data >= (char *)pixels.planes[0].data + 3 * pixels.planes[0].pitchBytes);
}

TEST(impossible_images_are_refused_and_leave_nothing) {
    VPIImage image;
    int32_t before = vpiEmbeddedLiveObjects();
    FAILS(vpiImageCreate(0, 1, FORMAT(U8), 0, &image), INVALID_ARGUMENT, "0x1");
    FAILS(vpiImageCreate(1, -1, FORMAT(U8), 0, &image), INVALID_ARGUMENT, "1x-1");
    FAILS(vpiImageCreate(1, 1, FORMAT(INVALID), 0, &image), INVALID_ARGUMENT, "not an image format");
    FAILS(vpiImageCreate(1, 1, UINT64_MAX, 0, &image), INVALID_ARGUMENT, "0xffffffffffffffff");
    FAILS(vpiImageCreate(INT32_MAX, 1, FORMAT(F64), 0, &image), INVALID_ARGUMENT, "too long");
    FAILS(vpiImageCreate(INT32_MAX - 64, INT32_MAX, FORMAT(RGBA8p), 0, &image), OUT_OF_MEMORY, "allocate");
    CHECK_EQUAL(vpiEmbeddedLiveObjects(), before);
}

#ifndef __SANITIZE_ADDRESS__
TEST(a_large_image_is_unmapped_to_its_end_when_destroyed) {
    for (int32_t height = 1024; height <= 16384; height *= 16) {
        VPIImage image = new_image(4095, height, FORMAT(U8));
        char *first = first_pixel(image, 0), *last = first + 4096 * (height - 16);
        unsigned char resident;
        CHECK(mincore(first, 1, &resident) == 0 && !(resident & 1));
        vpiImageDestroy(image);
        CHECK(mincore(first, 1, &resident) == -1 && errno == ENOMEM);
        CHECK(mincore(last, 1, &resident) == -1 && errno == ENOMEM);
    }
}
#endif

TEST(block_linear_images_lock_as_pitch_linear_unless_restricted) {
    VPIImage image = new_image(4, 4, nv12_block_linear);
    VPIImageFormat format;
    VPIImageData data;
    OK(vpiImageGetFormat(image, &format));
    CHECK(format == nv12_block_linear && lock_pixels(image, VPI_LOCK_READ).format == FORMAT(NV12));
    OK(vpiImageCreate(4, 4, format, VPI_RESTRICT_MEM_USAGE, &image));
    FAILS(vpiImageLockData(image, VPI_LOCK_READ, VPI_IMAGE_BUFFER_HOST_PITCH_LINEAR, &data), INVALID_OPERATION,
          "NV12_BL");
}

TEST(nested_views_follow_a_moved_view_and_a_rebound_wrapper) {
    picture first = new_picture(16, 12, FORMAT(NV12)), second = new_picture(16, 12, FORMAT(NV12));
    VPIImage outer = new_view(first.image, 2, 2, 8, 8), inner = new_view(outer, 4, 2, 2, 2);
    CHECK(first_pixel(inner, 0) == pixel_at(&first, 0, 6, 4) && first_pixel(inner, 1) == pixel_at(&first, 1, 3, 2));
    OK(vpiImageSetView(outer, first.image, RECT(8, 4, 8, 8)));
    CHECK(first_pixel(inner, 0) == pixel_at(&first, 0, 12, 6));
    OK(vpiImageSetWrapper(first.image, &second.data));
    CHECK(first_pixel(inner, 1) == pixel_at(&second, 1, 6, 3));
}

TEST(a_view_must_lie_inside_its_parent_and_on_the_chroma_grid) {
    VPIImage parent = new_image(7, 7, FORMAT(NV12)), view;
    VPIRectangleI outside[] = {{-2, 0, 2, 2}, {0, 0, 0, 2}, {6, 0, 2, 2}, {0, 6, 2, 2}, {2, 2, INT32_MAX, 2}};
    VPIRectangleI off_grid[] = {{1, 0, 3, 2}, {0, 1, 2, 3}, {0, 0, 3, 2}, {0, 0, 2, 3}};
    for (int i = 0; i < COUNT(outside); i++)
        FAILS(vpiImageCreateView(parent, &outside[i], 0, &view), INVALID_ARGUMENT, "inside");
    for (int i = 0; i < COUNT(off_grid); i++)
        FAILS(vpiImageCreateView(parent, &off_grid[i], 0, &view), INVALID_ARGUMENT, "grid");
    OK(vpiImageCreateView(parent, RECT(4, 4, 3, 3), 0, &view));
}

TEST(a_view_needs_its_parents_context_and_a_backend) {
    VPIImage parent = new_image(4, 4, FORMAT(U8)), view;
    FAILS(vpiImageCreateView(parent, RECT(0, 0, 1, 1), VPI_BACKEND_CUDA, &view), INVALID_OPERATION, "in common");
    OK(vpiContextPop(NULL));
    FAILS(vpiImageCreateView(parent, RECT(0, 0, 1, 1), 0, &view), INVALID_CONTEXT, "same context");
}

TEST(a_moved_view_keeps_its_size_and_format_and_makes_no_cycle) {
    VPIImage parent = new_image(4, 4, FORMAT(U8)), view = new_view(parent, 0, 0, 2, 2);
    FAILS(vpiImageSetView(view, parent, RECT(0, 0, 3, 2)), INVALID_ARGUMENT, "3x2");
    FAILS(vpiImageSetView(view, new_image(4, 4, FORMAT(S8)), RECT(0, 0, 2, 2)), INVALID_ARGUMENT, "S8");
    FAILS(vpiImageSetView(view, new_view(view, 0, 0, 2, 2), RECT(0, 0, 2, 2)), INVALID_ARGUMENT, "itself");
    FAILS(vpiImageSetView(parent, view, RECT(0, 0, 2, 2)), INVALID_OPERATION, "not a view");
}

TEST(locks_pass_between_an_image_and_its_views) {
    VPIImage parent = new_image(4, 4, FORMAT(U8)), left = new_view(parent, 0, 0, 2, 2),
             right = new_view(parent, 2, 0, 2, 2);
    VPIImage inner = new_view(left, 0, 0, 1, 1);
    OK(vpiImageLock(inner, VPI_LOCK_WRITE));
    FAILS(vpiImageLock(parent, VPI_LOCK_READ), BUFFER_LOCKED, "for WRITE");
    FAILS(vpiImageLock(right, VPI_LOCK_READ), BUFFER_LOCKED, "for WRITE");
    FAILS(vpiImageUnlock(parent), INVALID_OPERATION, "not locked");
    FAILS(vpiImageSetView(left, parent, RECT(1, 1, 2, 2)), BUFFER_LOCKED, "locked");
    vpiImageDestroy(inner);
    OK(vpiImageLock(parent, VPI_LOCK_READ));
}

TEST(a_view_that_outlives_its_parent_cannot_be_locked) {
    VPIImage parent = new_image(4, 4, FORMAT(U8)), view = new_view(parent, 0, 0, 2, 2);
    vpiImageDestroy(parent);
    FAILS(vpiImageLock(view, VPI_LOCK_READ), INVALID_OPERATION, "parent was destroyed");
    OK(vpiImageSetView(view, new_image(2, 2, FORMAT(U8)), RECT(0, 0, 2, 2)));
    OK(vpiImageLock(view, VPI_LOCK_READ));
}

TEST(an_image_wrapper_refuses_planes_that_do_not_fit_the_format) {
    picture p = new_picture(6, 4, FORMAT(NV12));
    VPIImage image;
    VPIImageData bad[] = {p.data, p.data, p.data, p.data, p.data, p.data};
    bad[0].bufferType = VPI_IMAGE_BUFFER_EGLIMAGE;
    bad[1].buffer.pitch.numPlanes = 1;
    bad[2].buffer.pitch.planes[1].pitchBytes = 5;
    bad[3].buffer.pitch.planes[1].height = 4;
    bad[4].buffer.pitch.planes[1].data = NULL;
    bad[5].buffer.pitch.planes[1].pixelType = FORMAT(U8);
    for (int i = 0; i < COUNT(bad); i++) FAILS(vpiImageCreateWrapper(&bad[i], NULL, 0, &image), INVALID_ARGUMENT, "");
    p.data.buffer.pitch.format = nv12_block_linear;
    FAILS(vpiImageCreateWrapper(&p.data, NULL, 0, &image), INVALID_IMAGE_FORMAT, "pitch-linear");
}

TEST(rebinding_needs_an_unlocked_wrapper_of_the_same_shape) {
    picture p = new_picture(4, 4, FORMAT(U8)), wider = new_picture(5, 4, FORMAT(U8)),
            other = new_picture(4, 4, FORMAT(S8));
    FAILS(vpiImageSetWrapper(p.image, &wider.data), INVALID_ARGUMENT, "4x4 U8");
    FAILS(vpiImageSetWrapper(p.image, &other.data), INVALID_ARGUMENT, "4x4 U8");
    FAILS(vpiImageSetWrapper(new_image(4, 4, FORMAT(U8)), &p.data), INVALID_OPERATION, "wrapper");
    OK(vpiImageLock(new_view(p.image, 0, 0, 1, 1), VPI_LOCK_READ));
    FAILS(vpiImageSetWrapper(p.image, &p.data), INVALID_OPERATION, "locked");
}

TEST(a_wrappers_color_spec_shows_in_its_format) {
    picture p = new_picture(4, 4, FORMAT(NV12)), plain = new_picture(4, 4, FORMAT(U8));
    VPIImageWrapperParams params;
    VPIImageFormat format;
    VPIImage image;
    OK(vpiInitImageWrapperParams(&params));
    OK(vpiImageCreateWrapper(&plain.data, &params, 0, &image));
    params.colorSpec = VPI_COLOR_SPEC_BT601_ER;
    FAILS(vpiImageCreateWrapper(&plain.data, &params, 0, &image), INVALID_ARGUMENT, "color spec");
    OK(vpiImageCreateWrapper(&p.data, &params, 0, &image));
    OK(vpiImageSetWrapper(image, &p.data));
    OK(vpiImageGetFormat(image, &format));
    CHECK(format == FORMAT(NV12_ER));
}
