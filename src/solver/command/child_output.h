/* What a child prints, gathered from a pipe that never blocks. It belongs to one thread. */
#ifndef PARETOP_SOLVER_COMMAND_CHILD_OUTPUT_H
#define PARETOP_SOLVER_COMMAND_CHILD_OUTPUT_H

#include "solver/command/child_process.h"

/* Empty when zeroed. The caller frees `text`, which ends with a NUL once anything is read. */
typedef struct {
    char *text;
    size_t length;
    size_t capacity;
} ChildOutput;

/* Appends some of what is waiting, and sets `added` to how much. At the pipe's end it closes it.
 * False if memory runs out. */
bool child_output_read(ChildOutput *output, Child *child, ChildPipe pipe, size_t *added);

/* Forgets the first `count` bytes. */
void child_output_drop(ChildOutput *output, size_t count);

/* The last line that is not blank, or "". It cuts off what follows that line. */
const char *child_output_last_line(ChildOutput *output);

#endif
