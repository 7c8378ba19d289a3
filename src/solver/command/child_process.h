/* A shell command in a session of its own, so that it cannot touch the terminal and can be ended
 * with all that it starts. It belongs to one thread. */
#ifndef PARETOP_SOLVER_COMMAND_CHILD_PROCESS_H
#define PARETOP_SOLVER_COMMAND_CHILD_PROCESS_H

#include <sys/types.h>

#include "base/error.h"

/* The lifeline is never written: when it closes, as it does however this program ends, the child's
 * process group ends too. */
typedef enum { CHILD_INPUT, CHILD_OUTPUT, CHILD_ERRORS, CHILD_LIFELINE, CHILD_PIPES } ChildPipe;

/* There is none when it is zeroed. */
typedef struct {
    pid_t pid;
    int pipes[CHILD_PIPES]; /* our ends, which never block; -1 once closed */
} Child;

/* `variables` are "NAME=value" texts ending with NULL, which are added to its environment. */
bool child_start(Child *child, const char *command, char *const *variables, Error *error);

void child_close_pipe(Child *child, ChildPipe pipe);

typedef struct {
    bool ended;
    int exit_status;
    int signal; /* that killed it, or 0 */
} ChildState;

/* Of the shell itself. It does not wait. */
ChildState child_state(const Child *child);

/* Asks whatever is left of the session to end, gives it a moment, and kills it. */
void child_end(Child *child);

#endif
