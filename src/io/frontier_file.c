#include "io/frontier_file.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "io/table/sheet/sheet_finder.h"
#include "io/table/spelling/heading_role.h"

typedef struct {
    size_t gain, risk;
    bool deviation; /* the risk is not squared yet */
} Columns;

static bool find_columns(const Sheet *sheet, Columns *columns, Error *error)
{
    *columns = (Columns){NOWHERE, NOWHERE, false};
    for (size_t column = 0; column < sheet->width; column++) {
        Role role = heading_role(sheet_heading(sheet, column), NULL);
        if ((role == ROLE_RETURN || role == ROLE_MEAN) && columns->gain == NOWHERE)
            columns->gain = column;
        if ((role == ROLE_VARIANCE || role == ROLE_DEVIATION) && columns->risk == NOWHERE) {
            columns->risk = column;
            columns->deviation = role == ROLE_DEVIATION;
        }
    }
    if (!sheet_has_headings(sheet) && sheet->width == 2)
        *columns = (Columns){0, 1, false};
    return (columns->gain != NOWHERE && columns->risk != NOWHERE) ||
           sheet_fail(
               sheet, SHEET_HEADINGS, 0, error,
               "a frontier needs two columns, return then variance, or headings of those names");
}

static bool read_figure(const Sheet *sheet, size_t row, size_t column, double *value, Error *error)
{
    Numeral numeral;
    if (!sheet_number(sheet, row, column, &numeral, error))
        return false;
    *value = numeral.value;
    return fabs(*value) < 1e100 || sheet_fail(sheet, row, column, error, "the figure is %s",
                                              isnan(*value) ? "missing" : "too large");
}

static bool read_points(const Sheet *sheet, Point *points, Error *error)
{
    Columns columns;
    if (!sheet_check_rows(sheet, error) || !find_columns(sheet, &columns, error))
        return false;
    for (size_t row = 0; row < sheet->height; row++) {
        double gain = 0;
        double risk = 0;
        if (!read_figure(sheet, row, columns.gain, &gain, error) ||
            !read_figure(sheet, row, columns.risk, &risk, error))
            return false;
        if (risk < 0)
            return sheet_fail(
                sheet, row, columns.risk, error,
                "the risk is negative; a frontier's columns are return, then variance");
        points[row] = (Point){{columns.deviation ? risk * risk : risk, -gain}};
    }
    return true;
}

bool frontier_parse(Source *source, Point **points, size_t *count, Error *error)
{
    ReadOptions options = {0};
    Sheet sheet;
    Point *read = NULL;
    bool parsed = sheet_open(&sheet, source, (Reading){.options = &options}, error);
    if (parsed) {
        read = memory_array(sheet.height, sizeof(Point));
        parsed = read ? read_points(&sheet, read, error) : error_no_memory(error);
    }
    *count = parsed ? points_keep_front(read, sheet.height) : 0;
    *points = parsed ? read : NULL;
    if (!parsed)
        free(read);
    sheet_clear(&sheet);
    return parsed;
}
