#include "io/qubo/qubo_input.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "io/qubo/matrix_files.h"
#include "io/qubo/qbsolv_folder.h"

bool qubo_input_recognises(const Source *source)
{
    return qubo_formats_recognise(source);
}

Qubo *qubo_input_parse(const Source *source, Reading reading, Error *error)
{
    const QuboFormat *format = qubo_formats_find(source, NAMED_PLAINLY, error);
    if (!format)
        return NULL;
    return format->parse_whole ? format->parse_whole(source, reading, error)
                               : matrix_files_parse_one(source, format, reading, error);
}

static const char *find_part(const char *folder, QuboPart part, char path[PATH_MAX])
{
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    text_format(path, PATH_MAX, "%s%s%s", folder, slash, QBSOLV_FILES[part]);
    return access(path, F_OK) == 0 ? path : NULL;
}

bool qubo_input_is_folder(const char *path)
{
    char part[PATH_MAX];
    return find_part(path, QUBO_B, part) != NULL;
}

Qubo *qubo_input_read_folder(const char *path, Reading reading, Error *error)
{
    ReadOptions options = *reading.options;
    char paths[QUBO_MAX_PARTS][PATH_MAX];
    for (size_t i = 0; i < QUBO_MAX_OBJECTIVES; i++)
        options.objective_files[i].path =
            find_part(path, qubo_objective(i), paths[qubo_objective(i)]);
    options.matrices[QUBO_G] = find_part(path, QUBO_G, paths[QUBO_G]);
    return matrix_files_read((Reading){&options, reading.notes, reading.progress}, error);
}

Qubo *qubo_input_read_named(Reading reading, Error *error)
{
    return matrix_files_read(reading, error);
}
