#include "tui/state/recent_files.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/output_file.h"
#include "base/paths.h"

enum { MOST_RECENT = 6 };

static const char LIST_NAME[] = "recent";

void recent_visit(void (*visit)(void *context, const char *path), void *context)
{
    char *list = paths_state(LIST_NAME);
    FILE *file = list ? fopen(list, "re") : NULL;
    free(list);
    if (!file)
        return;
    char path[PATH_MAX + 1];
    for (int i = 0; i < MOST_RECENT && fgets(path, sizeof path, file); i++) {
        path[strcspn(path, "\n")] = '\0';
        if (path[0] == '/' && access(path, F_OK) == 0)
            visit(context, path);
    }
    fclose(file);
}

typedef struct {
    FILE *stream;
    const char *newest;
} Rewriting;

static void keep_older(void *context, const char *path)
{
    const Rewriting *rewriting = context;
    if (strcmp(path, rewriting->newest) != 0)
        fprintf(rewriting->stream, "%s\n", path);
}

void recent_add(const char *path)
{
    char *absolute = realpath(path, NULL);
    char *folder = paths_state("");
    char *list = paths_state(LIST_NAME);
    Output output;
    Error ignored;
    if (absolute && folder && list && !strchr(absolute, '\n') &&
        paths_make_private_folder(folder, &ignored) && output_open(&output, list, &ignored)) {
        fprintf(output.stream, "%s\n", absolute);
        recent_visit(keep_older, &(Rewriting){output.stream, absolute});
        output_close(&output, true, &ignored);
    }
    free(list);
    free(folder);
    free(absolute);
}
