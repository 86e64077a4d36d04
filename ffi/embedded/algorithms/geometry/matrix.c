#include <math.h>

#include "geometry.h"

/* Reads the first three columns of `rows` rows that are `stride` floats apart. A missing last row is {0, 0, 1}. */
VPIStatus emb_matrix_read(const float *values, int rows, int stride, const char *role, emb_matrix *matrix) {
    if (!values) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The %s must not be NULL", role);
    *matrix = (emb_matrix){{[2] = {0, 0, 1}}};
    for (int i = 0; i < rows * stride; i++) {
        if (!isfinite(values[i]))
            return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The %s has a value that is not finite", role);
        if (i % stride < 3) matrix->at[i / stride][i % stride] = values[i];
    }
    return VPI_SUCCESS;
}

VPIStatus emb_matrix_invert(emb_matrix *matrix, const char *role) {
    const emb_matrix m = *matrix;
    double determinant = 0;
    for (int i = 0; i < 9; i++) {
        int row = i / 3, column = i % 3, r1 = (row + 1) % 3, r2 = (row + 2) % 3, c1 = (column + 1) % 3,
            c2 = (column + 2) % 3;
        matrix->at[column][row] = m.at[r1][c1] * m.at[r2][c2] - m.at[r1][c2] * m.at[r2][c1];
        if (row == 0) determinant += m.at[0][column] * matrix->at[column][0];
    }
    if (determinant == 0) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The %s is singular", role);
    for (int i = 0; i < 9; i++) matrix->at[i / 3][i % 3] /= determinant;
    return VPI_SUCCESS;
}
