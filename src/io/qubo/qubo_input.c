#include "io/qubo/qubo_input.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "io/qubo/coeffs_json.h"
#include "io/qubo/mubqp.h"
#include "io/qubo/qbsolv_folder.h"
#include "io/qubo/term_list.h"

bool qubo_input_recognises(const Source *source)
{
    return coeffs_recognises(source) || mubqp_recognises(source) || terms_recognises(source);
}

Qubo *qubo_input_parse(const Source *source, Reading reading, Error *error)
{
    if (coeffs_recognises(source))
        return coeffs_parse(source, reading, error);
    if (!mubqp_recognises(source)) {
        (void)error_set(error, "%s: this is one matrix of a QUBO; give two, as --f1 and --f2",
                        source->path);
        return NULL;
    }
    if (reading.options->maximised[0] || reading.options->maximised[1])
        notes_add(reading.notes, NOTE_WARNING,
                  "--maximise is ignored: both objectives of an mUBQP file are always maximised");
    return mubqp_parse(source, reading, error);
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
    return find_part(path, QUBO_B, part) && find_part(path, QUBO_D, part);
}

Qubo *qubo_input_read_folder(const char *path, Reading reading, Error *error)
{
    ReadOptions options = *reading.options;
    char paths[QUBO_PARTS][PATH_MAX];
    for (QuboPart part = QUBO_B; part < QUBO_PARTS; part++)
        options.matrices[part] = find_part(path, part, paths[part]);
    return terms_read((Reading){&options, reading.notes, reading.progress}, error);
}

Qubo *qubo_input_read_named(Reading reading, Error *error)
{
    return terms_read(reading, error);
}
