#include "io/sets_file.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "io/source_text.h"

/* The format cannot say these things, so they go in comments, which other programs skip. */
static const char EMPTY_MARK[] = "# a run without points";
static const char PARTIAL_MARK[] = "# the next run is partial";

bool sets_write(FILE *stream, const Archive *archive, Error *error)
{
    (void)error;
    for (size_t r = 0; r < archive->count; r++) {
        const Nondominated *front = &archive->runs[r]->front;
        if (r > 0)
            fputc('\n', stream);
        if (archive->runs[r]->partial)
            fprintf(stream, "%s\n", PARTIAL_MARK);
        if (front->count == 0)
            fprintf(stream, "%s\n", EMPTY_MARK);
        for (size_t i = 0; i < front->count; i++)
            for (size_t k = 0, last = archive->summary.objective_count - 1; k <= last; k++)
                fprintf(stream, "%s%c", number_exact(front->points[i].f[k]).text,
                        k < last ? ' ' : '\n');
    }
    return true;
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\r\n");
    line += *line == '\r';
    return line + (*line == '\n');
}

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t\f\v");
}

static bool ends_data(char character)
{
    return strchr("#\r\n", character) != NULL;
}

static bool is_mark(const char *line, const char *mark)
{
    return strncmp(line, mark, strlen(mark)) == 0;
}

static bool parse_field(const char *field, size_t length, double *value, Error *error)
{
    char text[128];
    size_t kept = size_min(length, sizeof text - 1);
    memcpy(text, field, kept);
    text[kept] = '\0';
    if (kept == length && number_parse(text, value))
        return true;
    return error_set(error, "'%.40s' is not a finite number", text);
}

/* Leaves `*cursor` at the field that is at fault, if one is. The first point sets `*objectives`,
 * which is 0 until then. */
static bool parse_point(const char **cursor, size_t *objectives, Point *point, Error *error)
{
    *point = (Point){{0}};
    size_t count = 0;
    bool commas = false;
    bool blanks = false;
    for (; !ends_data(**cursor); count++) {
        size_t length = strcspn(*cursor, ", \t\f\v#\r\n");
        if (!parse_field(*cursor, length, &point->f[size_min(count, MOST_OBJECTIVES - 1)], error))
            return false;
        *cursor = skip_blanks(*cursor + length);
        commas |= **cursor == ',';
        blanks |= **cursor != ',' && !ends_data(**cursor);
        *cursor = skip_blanks(*cursor + (**cursor == ','));
    }
    if (commas && blanks)
        return error_set(error, "this line has both commas and blanks between its numbers; "
                                "decimals need a point, not a comma");
    if (count > MOST_OBJECTIVES)
        return error_set(error, "a point has at most %d objectives, but this line has %zu numbers",
                         MOST_OBJECTIVES, count);
    *objectives = *objectives > 0 ? *objectives : count;
    return count == *objectives ||
           error_set(error, "the first point has %zu objective%s, but this line has %zu number%s",
                     *objectives, text_plural(*objectives), count, text_plural(count));
}

bool sets_recognises(const char *text, size_t length)
{
    for (const char *line = text; line < text + length && *line; line = next_line(line)) {
        const char *cursor = skip_blanks(line);
        Point point;
        Error ignored;
        if (is_mark(cursor, EMPTY_MARK))
            return true;
        /* With a comma, it could as well be a table of two assets. */
        if (!ends_data(*cursor))
            return cursor[strcspn(cursor, ",#\r\n")] != ',' &&
                   parse_point(&cursor, &(size_t){2}, &point, &ignored);
    }
    return false;
}

/* The run that is being read. */
typedef struct {
    Archive *archive;
    Point *points;
    size_t count;
    size_t capacity;
    bool partial;
} SetsReader;

static bool end_run(SetsReader *reader, Error *error)
{
    Run *run = run_create(0, 0);
    if (!archive_add(reader->archive, run, error))
        return false;
    run->partial = reader->partial;
    if (!nondominated_insert_all(&run->front, reader->points, NULL, reader->count, 0))
        return error_no_memory(error);
    reader->count = 0;
    reader->partial = false;
    return true;
}

/* As in the eaf package, a line with only a comment parts runs just as a blank one does. */
static bool read_gap(SetsReader *reader, const char *comment, Error *error)
{
    if (reader->count > 0 && !end_run(reader, error))
        return false;
    reader->partial |= is_mark(comment, PARTIAL_MARK);
    return !is_mark(comment, EMPTY_MARK) || end_run(reader, error);
}

static bool read_point(SetsReader *reader, const char **cursor, Error *error)
{
    const bool *maximised = reader->archive->summary.maximised;
    Point point;
    if (!parse_point(cursor, &reader->archive->summary.objective_count, &point, error))
        return false;
    if (!memory_reserve(&reader->points, &reader->capacity, reader->count + 1, sizeof(Point)))
        return error_no_memory(error);
    for (size_t k = 0; k < reader->archive->summary.objective_count; k++)
        point.f[k] = maximised[k] ? -point.f[k] : point.f[k];
    reader->points[reader->count++] = point;
    return true;
}

static bool read_lines(SetsReader *reader, const char *text, size_t length, const char *path,
                       Error *error)
{
    size_t number = 1;
    for (const char *line = text; line < text + length && *line; line = next_line(line), number++) {
        const char *cursor = skip_blanks(line);
        if (ends_data(*cursor) ? read_gap(reader, cursor, error)
                               : read_point(reader, &cursor, error))
            continue;
        source_blame(path, number, (size_t)(cursor - line) + 1, error);
        return false;
    }
    if (!read_gap(reader, "", error))
        return false;
    return reader->archive->count > 0 || error_set(error, "%s: there are no points in it", path);
}

Archive *sets_parse(const char *text, size_t length, const char *path,
                    const bool maximised[MOST_OBJECTIVES], Error *error)
{
    ProblemSummary summary = {PROBLEM_POINTS, source_name(path), .objective_count = 0};
    memcpy(summary.maximised, maximised, sizeof summary.maximised);
    Settings settings = settings_default();
    SetsReader reader = {0};
    if (summary.name || error_no_memory(error))
        reader.archive = archive_create(&summary, &settings, summary.name, error);
    summary_clear(&summary);
    bool read = reader.archive && read_lines(&reader, text, length, path, error);
    free(reader.points);
    if (!read) {
        archive_destroy(reader.archive);
        return NULL;
    }
    reader.archive->foreign = true;
    size_t *objectives = &reader.archive->summary.objective_count;
    *objectives = *objectives > 0 ? *objectives : 2;
    for (size_t i = 0; i < reader.archive->count; i++)
        reader.archive->runs[i]->front.objectives = *objectives;
    return reader.archive;
}
