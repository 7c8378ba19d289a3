#include "solver/command/qbsolv_text.h"

#include <stdio.h>

#include "base/number.h"

enum { LONGEST_LINE = 64 + NUMBER_PLAIN_SIZE, TERMS_A_PIECE = 1 << 14 };

QuboFactors qbsolv_text_weights(const Problem *problem, Weighting weighting, double penalty)
{
    QuboFactors weights = {.of[QUBO_G] = problem->least_violation > 0 ? penalty : 0};
    for (size_t k = 0; k < problem->summary.objective_count; k++)
        weights.of[qubo_objective(k)] = weighting.f[k];
    return weights;
}

/* The walk meets only what lies right of the diagonal. */
static void start_row(QbsolvText *text, size_t bit)
{
    text->bit = text->column = bit;
    if (!text->problem->qubo || bit == text->problem->summary.bits)
        return;
    text->row = joint_row(text->problem->qubo, bit);
    for (size_t part = 0; part < text->row.part_count; part++)
        text->row.places[part] = row_find(text->row.rows[part], bit + 1);
}

void qbsolv_text_start(QbsolvText *text, const Problem *problem, QuboFactors weights)
{
    text->problem = problem;
    text->weights = weights;
    text->stage = QBSOLV_COUNTING;
    text->length = text->couplers = 0;
    start_row(text, 0);
}

static double weighted_term(const QbsolvText *text, size_t i, size_t j)
{
    double sum = 0;
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++)
        if (text->weights.of[part] != 0)
            sum += text->weights.of[part] * problem_term(text->problem, (QuboPart)part, i, j);
    return sum;
}

/* A QUBO's rows list their terms. A portfolio's variance couples every pair of bits anyway. */
static bool next_in_row(QbsolvText *text, double *value)
{
    const Qubo *qubo = text->problem->qubo;
    if (qubo ? !joint_row_next(&text->row) : ++text->column == text->problem->summary.bits)
        return false;
    *value = qubo ? 0 : weighted_term(text, text->bit, text->column);
    for (size_t part = 0; qubo && part < text->row.part_count; part++)
        if (text->row.units[part] != 0)
            *value +=
                text->weights.of[part] * qubo_value(qubo, (QuboPart)part, text->row.units[part]);
    text->column = qubo ? text->row.column : text->column;
    return true;
}

static void put_index(QbsolvText *text, size_t index)
{
    size_t digits = 1;
    for (size_t rest = index; rest >= 10; rest /= 10)
        digits++;
    for (size_t place = digits; place > 0; index /= 10)
        text->piece[text->length + --place] = (char)('0' + index % 10);
    text->length += digits;
    text->piece[text->length++] = ' ';
}

static void put_term(QbsolvText *text, size_t i, size_t j, double value)
{
    put_index(text, i);
    put_index(text, j);
    text->length += number_plain(value, text->piece + text->length);
    text->piece[text->length++] = '\n';
}

static void put_header(QbsolvText *text)
{
    double constant = 0;
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++)
        if (text->weights.of[part] != 0)
            constant += text->weights.of[part] * problem_constant(text->problem, (QuboPart)part);
    char plain[NUMBER_PLAIN_SIZE];
    number_plain(constant, plain);
    size_t bits = text->problem->summary.bits;
    text->length =
        (size_t)snprintf(text->piece, sizeof text->piece, "c constant %s\np qubo 0 %zu %zu %zu\n",
                         plain, bits, bits, text->couplers);
}

static void take_step(QbsolvText *text)
{
    double value = 0;
    if (text->bit == text->problem->summary.bits) {
        if (text->stage == QBSOLV_COUNTING)
            put_header(text);
        text->stage++;
        start_row(text, 0);
    } else if (text->stage == QBSOLV_NODES) {
        put_term(text, text->bit, text->bit, weighted_term(text, text->bit, text->bit));
        text->bit++;
    } else if (!next_in_row(text, &value)) {
        start_row(text, text->bit + 1);
    } else if (text->stage == QBSOLV_COUNTING) {
        text->couplers += value != 0;
    } else if (value != 0) {
        put_term(text, text->bit, text->column, value);
    }
}

bool qbsolv_text_next(QbsolvText *text)
{
    text->length = 0;
    if (text->stage == QBSOLV_DONE)
        return false;
    for (size_t steps = 0; steps < TERMS_A_PIECE && text->stage != QBSOLV_DONE &&
                           text->length + LONGEST_LINE < sizeof text->piece;
         steps++)
        take_step(text);
    return true;
}
