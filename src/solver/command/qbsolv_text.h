/* A weighted sum of a problem's matrices in qbsolv's format, made a piece at a time so that it is
 * never held whole. Terms have no exponents, since dimod skips the lines that do. It belongs to
 * one thread. */
#ifndef PARETOP_SOLVER_COMMAND_QBSOLV_TEXT_H
#define PARETOP_SOLVER_COMMAND_QBSOLV_TEXT_H

#include "problem/problem.h"
#include "problem/qubo/scalarise.h"

enum { QBSOLV_PIECE_SIZE = 1 << 15 };

typedef struct {
    char piece[QBSOLV_PIECE_SIZE];
    size_t length; /* of the piece */

    const Problem *problem;
    QuboFactors weights;
    enum { QBSOLV_COUNTING, QBSOLV_NODES, QBSOLV_COUPLERS, QBSOLV_DONE } stage;
    size_t couplers;
    size_t bit, column; /* where the walk stands */
    JointRow row;       /* the rest of that row, if the problem is a QUBO */
} QbsolvText;

/* The weights that make Q, the matrix that a solver minimises for one lambda. */
QuboFactors qbsolv_text_weights(const Problem *problem, Weighting weighting, double penalty);

void qbsolv_text_start(QbsolvText *text, const Problem *problem, QuboFactors weights);

/* Makes the next piece, which may be empty, in a short time. False once there are no more. */
bool qbsolv_text_next(QbsolvText *text);

#endif
