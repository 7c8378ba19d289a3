/* The loops of a SweepKernel. The file that includes this defines TARGET, INLINE, a type Vector of
 * 32-bit numbers, and these on its lanes of a given width. A word's 64 bits belong to the lanes of
 * one or more vectors, its *pieces*.
 *
 *   add_where(sum, word, piece, value, width)  adds in the lanes whose bit is set
 *   at_most(a, b, width)                       a bit for each lane where a <= b
 *   widen(from, width)                         loads numbers into 32-bit lanes
 *
 * Widths are constants wherever these are inlined, so the loops over pieces unroll. */
#ifndef PARETOP_SOLVER_SWEEP_SWEEP_LOOPS_H
#define PARETOP_SOLVER_SWEEP_SWEEP_LOOPS_H

#include <string.h>

#define UNROLLED _Pragma("GCC unroll 16")

typedef float Reals __attribute__((vector_size(sizeof(Vector))));

enum { LANES = sizeof(Vector) / sizeof(int32_t), MOST_PIECES = WORD_BITS / LANES };

INLINE size_t piece_count(size_t width)
{
    return WORD_BITS * width / sizeof(Vector);
}

INLINE Vector repeat(uint32_t pattern)
{
    return (Vector){0} + (int32_t)pattern;
}

INLINE Vector load_piece(const void *from, size_t piece)
{
    Vector vector;
    memcpy(&vector, (const char *)from + piece * sizeof vector, sizeof vector);
    return vector;
}

INLINE void store_piece(void *to, size_t piece, Vector vector)
{
    memcpy((char *)to + piece * sizeof vector, &vector, sizeof vector);
}

INLINE Reals load_reals(const float *from)
{
    return (Reals)load_piece(from, 0);
}

INLINE size_t next_offset(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*seed >> (64 - VARIATE_OFFSET_BITS));
}

/* A clear bit is set if gain <= threshold, and a set bit stays so if gain < -threshold. So the new
 * bit is gain <= limit, where the limit is the threshold, inverted for a set bit. */
INLINE Vector limit_of(Vector threshold, const uint64_t *word, size_t piece, size_t width)
{
    return threshold ^ add_where(repeat(0), word, piece, repeat(UINT32_MAX), width);
}

/* Sums may wrap round on the way, since the result fits. */
INLINE void sum_gains(SparseRow row, const uint32_t *neighbours, const uint32_t *couplings,
                      const uint64_t *state, size_t width, Vector *gains)
{
    UNROLLED
    for (size_t piece = 0; piece < piece_count(width); piece++)
        gains[piece] = repeat(row.linear);
    for (size_t at = 0; at < row.degree; at++) {
        const uint64_t *word = &state[neighbours[at]];
        Vector coupling = repeat(couplings[at]);
        UNROLLED
        for (size_t piece = 0; piece < piece_count(width); piece++)
            gains[piece] = add_where(gains[piece], word, piece, coupling, width);
    }
}

INLINE void try_row(SparseRow row, const uint32_t *neighbours, const uint32_t *couplings,
                    const char *thresholds, size_t width, uint64_t *state)
{
    Vector gains[MOST_PIECES];
    sum_gains(row, neighbours, couplings, state, width, gains);
    uint64_t word = 0;
    UNROLLED
    for (size_t piece = 0; piece < piece_count(width); piece++) {
        Vector limit = limit_of(load_piece(thresholds, piece), &state[row.bit], piece, width);
        word |= at_most(gains[piece], limit, width) << piece * sizeof(Vector) / width;
    }
    state[row.bit] = word;
}

TARGET static void sweep_sparse(const SparseRows *rows, const Thresholds *thresholds, uint64_t seed,
                                uint64_t *state)
{
    const uint32_t *neighbours = rows->neighbours;
    const uint32_t *couplings = rows->couplings;
    const char *narrow = thresholds->of_width[1];
    const char *middle = thresholds->of_width[2];
    const char *wide = thresholds->of_width[4];
    for (const SparseRow *row = rows->rows, *end = row + rows->count; row < end; row++) {
        size_t offset = next_offset(&seed);
        size_t degree = row->degree;
        if (row->width == 1)
            try_row(*row, neighbours, couplings, narrow + offset, 1, state);
        else if (row->width == 2)
            try_row(*row, neighbours, couplings, middle + 2 * offset, 2, state);
        else
            try_row(*row, neighbours, couplings, wide + 4 * offset, 4, state);
        neighbours += degree;
        couplings += degree;
    }
}

/* Narrow rows are summed in 32 bits, which hold this many of them. */
enum { ROWS_BETWEEN_CARRIES = 1 << 14 };

INLINE void carry(const Vector *sums, int64_t *energies)
{
    int32_t lanes[WORD_BITS];
    UNROLLED
    for (size_t piece = 0; piece < MOST_PIECES; piece++)
        store_piece(lanes, piece, sums[piece]);
    for (size_t lane = 0; lane < WORD_BITS; lane++)
        energies[lane] += lanes[lane];
}

/* Twice the energy is the sum over the set bits of the gain plus the linear term. */
INLINE void measure_row(SparseRow row, const uint32_t *neighbours, const uint32_t *couplings,
                        const uint64_t *state, size_t width, Vector *sums, int64_t *energies)
{
    Vector gains[MOST_PIECES];
    Vector shares[MOST_PIECES];
    sum_gains(row, neighbours, couplings, state, width, gains);
    int32_t linear = (int32_t)row.linear >> 8 * (MOST_WIDTH - width);
    UNROLLED
    for (size_t piece = 0; piece < MOST_PIECES; piece++) {
        Vector share = widen((const char *)gains + piece * LANES * width, width) + linear;
        if (width == MOST_WIDTH)
            shares[piece] = add_where(repeat(0), &state[row.bit], piece, share, MOST_WIDTH);
        else
            sums[piece] = add_where(sums[piece], &state[row.bit], piece, share, MOST_WIDTH);
    }
    if (width == MOST_WIDTH)
        carry(shares, energies);
}

TARGET static void measure_sparse(const SparseRows *rows, const uint64_t *state, int64_t *energies)
{
    const uint32_t *neighbours = rows->neighbours;
    const uint32_t *couplings = rows->couplings;
    memset(energies, 0, WORD_BITS * sizeof(int64_t));
    for (size_t first = 0; first < rows->count; first += ROWS_BETWEEN_CARRIES) {
        Vector sums[MOST_PIECES] = {0};
        for (size_t i = first; i < rows->count && i < first + ROWS_BETWEEN_CARRIES; i++) {
            SparseRow row = rows->rows[i];
            if (row.width == 1)
                measure_row(row, neighbours, couplings, state, 1, sums, energies);
            else if (row.width == 2)
                measure_row(row, neighbours, couplings, state, 2, sums, energies);
            else
                measure_row(row, neighbours, couplings, state, 4, sums, energies);
            neighbours += row.degree;
            couplings += row.degree;
        }
        carry(sums, energies);
    }
    for (size_t lane = 0; lane < WORD_BITS; lane++)
        energies[lane] /= 2;
}

INLINE void store_narrowed(void *to, size_t index, Vector values, size_t width)
{
    typedef int8_t Bytes __attribute__((vector_size(LANES)));
    typedef int16_t Shorts __attribute__((vector_size(2 * LANES)));
    Bytes bytes = __builtin_convertvector(values, Bytes);
    Shorts shorts = __builtin_convertvector(values, Shorts);
    if (width == 1)
        memcpy((int8_t *)to + index, &bytes, sizeof bytes);
    else if (width == 2)
        memcpy((int16_t *)to + index, &shorts, sizeof shorts);
    else
        memcpy((int32_t *)to + index, &values, sizeof values);
}

/* A threshold stops at a value that no gain of that width passes. */
INLINE Vector thresholds_at(const float *variates, float temperature, size_t width)
{
    Reals most = (Reals){0} + (width == 1 ? INT8_MAX : width == 2 ? INT16_MAX : 0x1.8p30F);
    Reals scaled = load_reals(variates) * temperature;
    Vector fits = scaled < most;
    return __builtin_convertvector((Reals)(((Vector)scaled & fits) | ((Vector)most & ~fits)),
                                   Vector);
}

INLINE void scale_variates_to(const float *variates, float temperature, size_t width, void *to)
{
    for (size_t i = 0; i < VARIATE_COUNT; i += LANES)
        store_narrowed(to, i, thresholds_at(variates + i, temperature, width), width);
}

TARGET static void scale_variates(const float *variates, float temperature, size_t width,
                                  void *thresholds)
{
    if (width == 1)
        scale_variates_to(variates, temperature, 1, thresholds);
    else if (width == 2)
        scale_variates_to(variates, temperature, 2, thresholds);
    else
        scale_variates_to(variates, temperature, 4, thresholds);
}

INLINE const char *panel_of(const Panels *panels, size_t word, size_t width)
{
    return (const char *)panels->couplings + word * panels->count * WORD_BITS * WORD_BITS * width;
}

INLINE void prefetch_row(const char *row, size_t width)
{
    UNROLLED
    for (size_t line = 0; line < width; line++)
        __builtin_prefetch(row + line * WORD_BITS, 0, 2);
}

/* A flip is added to a word's gains only when that word's turn comes. The gains then stay in
 * registers, and the next word's rows, which are nearly the same, are fetched meanwhile. */
INLINE void load_gains(const Panels *panels, const DenseState *state, size_t word, size_t width,
                       Vector *gains)
{
    const char *panel = panel_of(panels, word, width);
    ptrdiff_t ahead = panel_of(panels, word + 1 < panels->count ? word + 1 : 0, width) - panel;
    UNROLLED
    for (size_t piece = 0; piece < MOST_PIECES; piece++)
        gains[piece] = load_piece(state->gains + word * WORD_BITS, piece);
    UNROLLED
    for (size_t was_set = 0; was_set < 2; was_set++) {
        const FlipLog *log = &state->logs[was_set];
        for (uint32_t at = log->known[word]; at != log->count; at++) {
            const char *row = panel + (size_t)log->ring[at & log->mask] * WORD_BITS * width;
            prefetch_row(row + ahead, width);
            UNROLLED
            for (size_t piece = 0; piece < MOST_PIECES; piece++) {
                Vector couplings = widen(row + piece * LANES * width, width);
                gains[piece] = was_set ? gains[piece] - couplings : gains[piece] + couplings;
            }
        }
    }
}

INLINE void store_gains(DenseState *state, size_t word, const Vector *gains)
{
    int32_t *stored = state->gains + word * WORD_BITS;
    UNROLLED
    for (size_t piece = 0; piece < MOST_PIECES; piece++)
        store_piece(stored, piece, gains[piece]);
}

INLINE void mark_known(DenseState *state, size_t word)
{
    for (size_t was_set = 0; was_set < 2; was_set++)
        state->logs[was_set].known[word] = state->logs[was_set].count;
}

INLINE uint64_t bits_at_most(const Vector *gains, const Vector *limits)
{
    uint64_t bits = 0;
    UNROLLED
    for (size_t piece = 0; piece < MOST_PIECES; piece++)
        bits |= at_most(gains[piece], limits[piece], MOST_WIDTH) << piece * LANES;
    return bits;
}

/* Tries the bits of one word in order, going straight from each accepted flip to the next. */
INLINE void try_word(const Panels *panels, const float *variates, float temperature, size_t word,
                     size_t width, DenseState *state)
{
    const char *panel = panel_of(panels, word, width);
    Vector gains[MOST_PIECES];
    Vector limits[MOST_PIECES];
    load_gains(panels, state, word, width, gains);
    UNROLLED
    for (size_t piece = 0; piece < MOST_PIECES; piece++)
        limits[piece] = limit_of(thresholds_at(variates + piece * LANES, temperature, MOST_WIDTH),
                                 &state->words[word], piece, MOST_WIDTH);
    uint64_t bits = state->words[word];
    uint64_t untried = word + 1 < panels->count ? UINT64_MAX : panels->last_word;
    for (;;) {
        store_gains(state, word, gains);
        uint64_t accepted = (bits_at_most(gains, limits) ^ bits) & untried;
        if (accepted == 0)
            break;
        size_t lane = (size_t)__builtin_ctzll(accepted);
        size_t bit = word * WORD_BITS + lane;
        FlipLog *log = &state->logs[bits >> lane & 1];
        int32_t negate = -(int32_t)(bits >> lane & 1);
        state->energy += (state->gains[bit] ^ negate) - negate;
        log->ring[log->count++ & log->mask] = (uint32_t)bit;
        bits ^= UINT64_C(1) << lane;
        untried &= ~UINT64_C(1) << lane;
        UNROLLED
        for (size_t piece = 0; piece < MOST_PIECES; piece++)
            gains[piece] =
                gains[piece] - negate +
                (widen(panel + (bit * WORD_BITS + piece * LANES) * width, width) ^ negate);
    }
    state->words[word] = bits;
    mark_known(state, word);
}

TARGET static void sweep_dense(const Panels *panels, const float *variates, float temperature,
                               uint64_t seed, DenseState *state)
{
    for (size_t word = 0; word < panels->count; word++) {
        const float *own = variates + next_offset(&seed);
        if (panels->width == 1)
            try_word(panels, own, temperature, word, 1, state);
        else if (panels->width == 2)
            try_word(panels, own, temperature, word, 2, state);
        else
            try_word(panels, own, temperature, word, 4, state);
    }
}

INLINE void update_word(const Panels *panels, size_t word, size_t width, DenseState *state)
{
    Vector gains[MOST_PIECES];
    load_gains(panels, state, word, width, gains);
    store_gains(state, word, gains);
    mark_known(state, word);
}

TARGET static void update_gains(const Panels *panels, DenseState *state)
{
    for (size_t word = 0; word < panels->count; word++) {
        if (panels->width == 1)
            update_word(panels, word, 1, state);
        else if (panels->width == 2)
            update_word(panels, word, 2, state);
        else
            update_word(panels, word, 4, state);
    }
}

INLINE Vector round_to_nearest(Reals values)
{
    Vector truncated = __builtin_convertvector(values, Vector);
    Reals rest = values - __builtin_convertvector(truncated, Reals);
    return truncated + __builtin_convertvector(rest + rest, Vector);
}

INLINE void round_sum_to(const float *const *parts, const float *factors, size_t part_count,
                         size_t count, size_t width, void *rounded)
{
    for (size_t i = 0; i < count; i += LANES) {
        Reals sum = {0};
        for (size_t part = 0; part < part_count; part++)
            sum += load_reals(parts[part] + i) * factors[part];
        store_narrowed(rounded, i, round_to_nearest(sum), width);
    }
}

TARGET static void round_sum(const float *const *parts, const float *factors, size_t part_count,
                             size_t count, size_t width, void *rounded)
{
    if (width == 1)
        round_sum_to(parts, factors, part_count, count, 1, rounded);
    else if (width == 2)
        round_sum_to(parts, factors, part_count, count, 2, rounded);
    else
        round_sum_to(parts, factors, part_count, count, 4, rounded);
}

#define SWEEP_LOOPS \
    sweep_sparse, measure_sparse, scale_variates, sweep_dense, update_gains, round_sum

#endif
