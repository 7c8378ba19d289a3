/* The solvers and move sets that a user chooses from. */
#ifndef PARETOP_SOLVER_CHOICES_H
#define PARETOP_SOLVER_CHOICES_H

typedef enum { SOLVER_DA } SolverKind;
typedef enum { MOVES_EXCHANGE, MOVES_FLIP } Moves;

#endif
