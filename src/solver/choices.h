/* The solvers and move sets that a user chooses from. */
#ifndef PARETOP_SOLVER_CHOICES_H
#define PARETOP_SOLVER_CHOICES_H

typedef enum { SOLVER_AUTO, SOLVER_DA, SOLVER_SWEEP, SOLVER_COMMAND, SOLVER_COUNT } SolverKind;
typedef enum { MOVES_EXCHANGE, MOVES_FLIP } Moves;

/* By value, ending with NULL. */
extern const char *const SOLVER_NAMES[];

#endif
