#include "solver/command/child_output.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"

enum { READ_BYTES = 1 << 16 };

bool child_output_read(ChildOutput *output, Child *child, ChildPipe pipe, size_t *added)
{
    *added = 0;
    if (child->pipes[pipe] < 0)
        return true;
    if (!memory_reserve(&output->text, &output->capacity, output->length + READ_BYTES + 1, 1))
        return false;
    ssize_t count = read(child->pipes[pipe], output->text + output->length, READ_BYTES);
    if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR))
        child_close_pipe(child, pipe);
    *added = count > 0 ? (size_t)count : 0;
    output->length += *added;
    output->text[output->length] = '\0';
    return true;
}

void child_output_drop(ChildOutput *output, size_t count)
{
    if (count == 0)
        return;
    output->length -= count;
    memmove(output->text, output->text + count, output->length + 1);
}

const char *child_output_last_line(ChildOutput *output)
{
    while (output->length > 0 && (unsigned char)output->text[output->length - 1] <= ' ')
        output->text[--output->length] = '\0';
    size_t start = output->length;
    while (start > 0 && !strchr("\r\n", output->text[start - 1]))
        start--;
    return output->length > 0 ? output->text + start : "";
}
