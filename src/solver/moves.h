/* The names of the annealer's move sets. */
#ifndef PARETOP_SOLVER_MOVES_H
#define PARETOP_SOLVER_MOVES_H

typedef enum { MOVES_EXCHANGE, MOVES_FLIP } Moves;

#endif
