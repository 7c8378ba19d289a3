#include "io/packed/packed_source.h"

#include <string.h>

#include "base/repeated_warnings.h"
#include "io/file_names.h"
#include "io/packed/workbook.h"

/* Enough for a workbook in a tar in a gzip. An archive can be made to hold itself. */
enum { MOST_LAYERS = 3 };

static bool refuse_other_spreadsheets(const Package *package, Error *error)
{
    const char *kind = NULL;
    if (package_find(package, "xl/workbook.bin"))
        kind = "a binary Excel workbook (.xlsb)";
    else if (package_find(package, "mimetype") && package_find(package, "content.xml"))
        kind = "an OpenDocument file";
    else if (package_find(package, "[Content_Types].xml"))
        return error_set(error, "this is an Office document, but not a workbook");
    return !kind || error_set(error, "this is %s; save it as .xlsx or CSV", kind);
}

/* Counts the tables, or if there are none all files, and finds the last of them. */
static size_t count_inputs(const Package *package, size_t *last)
{
    size_t tables = 0;
    size_t files = 0;
    for (size_t i = 0; i < package->count; i++) {
        const char *name = package->files[i].name;
        if (file_name_is_hidden(name))
            continue;
        files++;
        tables += file_name_is_table(name);
        if (tables == 0 || file_name_is_table(name))
            *last = i;
    }
    return tables > 0 ? tables : files == 1;
}

static void take_file(Source *source, Package *package, size_t chosen, Notes *notes)
{
    size_t others = 0;
    for (size_t i = 0; i < package->count; i++)
        if (i != chosen && !file_name_is_hidden(package->files[i].name))
            notes_add(notes, repeated_warning_level(&others), "ignored: %s, which is not a table",
                      package->files[i].name);
    repeated_warning_total(others, "such files", notes);
    source->text = package->files[chosen].bytes;
    source->length = package->files[chosen].length;
    package->files[chosen].bytes = NULL;
}

static bool open_package(Source *source, Package *package, Package *several, Reading reading,
                         Error *error)
{
    if (workbook_recognises(package))
        return workbook_read(source, package, reading, error);
    if (!refuse_other_spreadsheets(package, error))
        return false;
    size_t last = 0;
    size_t inputs = count_inputs(package, &last);
    if (inputs == 0)
        return error_set(error, "the archive has no tables in it");
    if (inputs == 1) {
        take_file(source, package, last, reading.notes);
        return true;
    }
    if (!several)
        return error_set(error, "the archive has %zu tables, where one is needed", inputs);
    *several = *package;
    *package = (Package){0};
    return true;
}

bool packed_source_unpack(Source *source, Package *several, Reading reading, Error *error)
{
    for (size_t layers = 0; source->text && source->sheet[0] == '\0' &&
                            unpack_packing(source->text, source->length) != PACKING_NONE;
         layers++) {
        if (layers == MOST_LAYERS)
            return error_set(error, "%s: it is packed too many times over", source->path);
        Package package;
        bool opened = unpack(&package, source->text, source->length, SOURCE_MAX_BYTES,
                             progress_part(reading.progress, 0, 0.2), error);
        source_clear(source);
        opened =
            opened && open_package(source, &package, several, reading_part(reading, 0.2, 1), error);
        package_clear(&package);
        if (!opened) {
            if (error->kind != ERROR_CANCELLED)
                error_prefix(error, "%s: ", source->path);
            return false;
        }
        reading = reading_part(reading, 1, 1);
    }
    return true;
}
