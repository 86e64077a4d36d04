#include "test.h"

static VPIArrayData describe(int32_t *size, int32_t capacity, int32_t stride, void *memory) {
    return (VPIArrayData){VPI_ARRAY_BUFFER_HOST_AOS, {{VPI_ARRAY_TYPE_U16, size, capacity, stride, memory}}};
}

TEST(every_array_type_holds_its_capacity) {
    for (VPIArrayType type = VPI_ARRAY_TYPE_S8; type <= VPI_ARRAY_TYPE_POSE; type++) {
        VPIArray array = new_array(5, type);
        VPIArrayBufferAOS elements = lock_elements(array, VPI_LOCK_WRITE);
        CHECK(elements.type == type && elements.capacity == 5 && *elements.sizePointer == 0);
        memset(elements.data, 1, 5 * (size_t)elements.strideBytes);
        *elements.sizePointer = 4;
        OK(vpiArrayUnlock(array));
        int32_t size, stride;
        VPIArrayType reported;
        OK(vpiArrayGetSize(array, &size));
        OK(vpiArrayGetStrideBytes(array, &stride));
        OK(vpiArrayGetType(array, &reported));
        CHECK(size == 4 && stride == vpiArrayTypeGetSize(type) && reported == type);
    }
}

TEST(an_array_refuses_bad_types_capacities_and_sizes) {
    VPIArray array;
    FAILS(vpiArrayCreate(1, VPI_ARRAY_TYPE_INVALID, 0, &array), INVALID_ARRAY_TYPE, "array type");
    FAILS(vpiArrayCreate(1, VPI_ARRAY_TYPE_POSE + 1, 0, &array), INVALID_ARRAY_TYPE, "19");
    FAILS(vpiArrayCreate(-1, VPI_ARRAY_TYPE_U8, 0, &array), INVALID_ARGUMENT, "-1");
    FAILS(vpiArrayCreate(1, VPI_ARRAY_TYPE_U8, 0, NULL), INVALID_ARGUMENT, "NULL");
    array = new_array(0, VPI_ARRAY_TYPE_U8);
    OK(vpiArraySetSize(array, 0));
    FAILS(vpiArraySetSize(array, 1), INVALID_ARGUMENT, "capacity");
    FAILS(vpiArraySetSize(array, -1), INVALID_ARGUMENT, "-1");
}

TEST(locks_are_counted_and_nest_only_in_one_mode) {
    VPIArray array = new_array(1, VPI_ARRAY_TYPE_U8);
    for (VPILockMode held = VPI_LOCK_READ; held <= VPI_LOCK_READ_WRITE; held++) {
        OK(vpiArrayLock(array, held));
        for (VPILockMode mode = VPI_LOCK_READ; mode <= VPI_LOCK_READ_WRITE; mode++) {
            CHECK_EQUAL(vpiArrayLock(array, mode), mode == held ? VPI_SUCCESS : VPI_ERROR_BUFFER_LOCKED);
        }
        CHECK_EQUAL(vpiArraySetSize(array, 1), held == VPI_LOCK_READ ? VPI_ERROR_BUFFER_LOCKED : VPI_SUCCESS);
        OK(vpiArrayUnlock(array));
        OK(vpiArrayUnlock(array));
        FAILS(vpiArrayUnlock(array), INVALID_OPERATION, "not locked");
    }
    VPIArrayData data;
    FAILS(vpiArrayLock(array, 0), INVALID_ARGUMENT, "lock mode");
    FAILS(vpiArrayLockData(array, VPI_LOCK_READ, VPI_ARRAY_BUFFER_CUDA_AOS, &data), INVALID_ARGUMENT, "host");
    FAILS(vpiArrayUnlock(array), INVALID_OPERATION, "not locked");
}

TEST(an_array_wrapper_uses_the_callers_memory_and_size) {
    int32_t size = 1, other_size = 3;
    uint16_t memory[8], other[4];
    VPIArray array;
    VPIArrayData first = describe(&size, 4, 4, memory), second = describe(&other_size, 4, 2, other);
    OK(vpiArrayCreateWrapper(&first, 0, &array));
    OK(vpiArraySetSize(array, 2));
    CHECK_EQUAL(size, 2);
    CHECK(lock_elements(array, VPI_LOCK_READ).data == memory);
    FAILS(vpiArraySetWrapper(array, &second), INVALID_OPERATION, "locked");
    OK(vpiArrayUnlock(array));
    OK(vpiArraySetWrapper(array, &second));
    VPIArrayBufferAOS elements = lock_elements(array, VPI_LOCK_READ);
    CHECK(elements.data == other && elements.strideBytes == 2 && *elements.sizePointer == 3);
}

TEST(an_array_wrapper_refuses_memory_that_does_not_fit) {
    int32_t size = 2;
    uint16_t memory[8];
    VPIArray array;
    VPIArrayData bad[] = {describe(&size, 4, 3, memory), describe(&size, 4, 0, memory), describe(&size, 1, 2, memory),
                          describe(NULL, 4, 2, memory), describe(&size, 4, 2, NULL)};
    for (int i = 0; i < COUNT(bad); i++) FAILS(vpiArrayCreateWrapper(&bad[i], 0, &array), INVALID_ARGUMENT, "");
    VPIArrayData good = describe(&size, 4, 2, memory), longer = describe(&size, 8, 2, memory);
    OK(vpiArrayCreateWrapper(&good, 0, &array));
    FAILS(vpiArraySetWrapper(array, &longer), INVALID_OPERATION, "4 elements");
    FAILS(vpiArraySetWrapper(new_array(4, VPI_ARRAY_TYPE_U16), &good), INVALID_OPERATION, "wrapper");
}
