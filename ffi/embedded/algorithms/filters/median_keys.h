/* The median's loops for keys of one size. median.c includes this once for each, with KEY as the type, SAMPLE as the
 * same at any address, and NAMED() to tell the functions apart. NETWORKS adds the sorting networks for boxes of 3x3 and
 * 5x5. */

/* For a block of pixels from `x` on, finds the keys of the given ranks a bit at a time: a key is the highest number
 * that has at most its rank of keys below it. */
static void NAMED(select)(void *row, const void *const *cells, int count, const uint8_t *ranks, uint32_t flip,
                          ptrdiff_t x) {
    KEY found[EMB_BLOCK] = {0};
    for (KEY bit = (KEY)1 << (8 * sizeof bit - 1); bit; bit >>= 1) {
        KEY below[EMB_BLOCK] = {0};
        for (int cell = 0; cell < count; cell++) {
            const KEY *keys = emb_block_at((const KEY *)cells[cell] + x);
            for (int i = 0; i < EMB_BLOCK; i++) below[i] = (KEY)(below[i] + (keys[i] < (KEY)(found[i] | bit)));
        }
        for (int i = 0; i < EMB_BLOCK; i++) found[i] |= below[i] <= ranks[i] ? bit : 0;
    }
    for (int i = 0; i < EMB_BLOCK; i++) ((SAMPLE *)row)[x + i] = (KEY)(found[i] ^ flip);
}

#ifdef NETWORKS

EMB_SPECIALISED KEY NAMED(low)(KEY a, KEY b) {
    return a < b ? a : b;
}

EMB_SPECIALISED KEY NAMED(high)(KEY a, KEY b) {
    return a > b ? a : b;
}

#define LOW NAMED(low)
#define HIGH NAMED(high)
#define MIDDLE(a, b, c) HIGH(LOW(a, b), LOW(HIGH(a, b), c))
#define ORDER(a, b)            \
    do {                       \
        KEY lower = LOW(a, b); \
        b = HIGH(a, b);        \
        a = lower;             \
    } while (0)
/* The compiler drops the steps whose results are not used. */
#define SORT_3(v)      \
    ORDER(v[0], v[1]); \
    ORDER(v[1], v[2]); \
    ORDER(v[0], v[1])
#define SORT_5(v)      \
    ORDER(v[0], v[1]); \
    ORDER(v[3], v[4]); \
    ORDER(v[2], v[4]); \
    ORDER(v[2], v[3]); \
    ORDER(v[0], v[3]); \
    ORDER(v[0], v[2]); \
    ORDER(v[1], v[4]); \
    ORDER(v[1], v[3]); \
    ORDER(v[1], v[2])

/* Once a square is sorted along both axes, its median is that of its rising diagonal. */
static void NAMED(box_3)(void *restrict row, const emb_window *window, ptrdiff_t from, ptrdiff_t to) {
    const KEY flip = (KEY)window->shape.flip;
    const KEY *top = (const KEY *)window->rows[0], *centre = (const KEY *)window->rows[1],
              *bottom = (const KEY *)window->rows[2];
    for (ptrdiff_t x = from; x < to; x += EMB_BLOCK) {
        for (ptrdiff_t i = x; i < x + EMB_BLOCK; i++) {
            KEY a[] = {top[i], top[i + 1], top[i + 2]}, b[] = {centre[i], centre[i + 1], centre[i + 2]},
                c[] = {bottom[i], bottom[i + 1], bottom[i + 2]};
            SORT_3(a);
            SORT_3(b);
            SORT_3(c);
            KEY first = HIGH(HIGH(a[0], b[0]), c[0]), second = MIDDLE(a[1], b[1], c[1]),
                third = LOW(LOW(a[2], b[2]), c[2]);
            ((SAMPLE *)row)[i] = MIDDLE(first, second, third) ^ flip;
        }
    }
}

/* Sorts each column once for the five squares that hold it. Of a square that is then sorted across too, only the three
 * middle diagonals can hold the median: it is the middle one of their highest, middle and lowest key. */
static void NAMED(box_5)(void *restrict row, const emb_window *window, ptrdiff_t from, ptrdiff_t to) {
    const KEY flip = (KEY)window->shape.flip;
    enum { SPAN = 16 * EMB_BLOCK, PITCH = SPAN + EMB_BLOCK };
    _Alignas(64) KEY sorted[5 * PITCH];
    const KEY *in[5];
    for (ptrdiff_t start = from; start < to; start += SPAN) {
        ptrdiff_t span = emb_clamp(to - start, 0, SPAN);
        for (int i = 0; i < 5; i++) in[i] = (const KEY *)window->rows[i] + start;
        for (ptrdiff_t x = 0; x < span + EMB_BLOCK; x += EMB_BLOCK) {
            for (ptrdiff_t i = x; i < x + EMB_BLOCK; i++) {
                KEY column[] = {in[0][i], in[1][i], in[2][i], in[3][i], in[4][i]};
                SORT_5(column);
                for (int rank = 0; rank < 5; rank++) sorted[rank * PITCH + i] = column[rank];
            }
        }
        for (ptrdiff_t x = 0; x < span; x += EMB_BLOCK) {
            const KEY *block = emb_block_at(sorted + x);
            for (int i = 0; i < EMB_BLOCK; i++) {
                KEY s[5][5];
                for (int rank = 0; rank < 5; rank++) {
                    for (int column = 0; column < 5; column++) s[rank][column] = block[rank * PITCH + i + column];
                    SORT_5(s[rank]);
                }
                KEY diagonal[] = {s[0][4], s[1][3], s[2][2], s[3][1], s[4][0]};
                SORT_5(diagonal);
                KEY before = HIGH(HIGH(s[0][3], s[1][2]), HIGH(s[2][1], s[3][0]));
                KEY after = LOW(LOW(s[1][4], s[2][3]), LOW(s[3][2], s[4][1]));
                ((SAMPLE *)row)[start + x + i] = MIDDLE(before, diagonal[2], after) ^ flip;
            }
        }
    }
}

#endif

#undef KEY
#undef SAMPLE
#undef NAMED
#undef NETWORKS
