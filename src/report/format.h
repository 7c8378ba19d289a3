/* The names of output formats. */
#ifndef PARETOP_REPORT_FORMAT_H
#define PARETOP_REPORT_FORMAT_H

typedef enum {
    FORMAT_AUTO, /* from the file name, else text */
    FORMAT_TEXT,
    FORMAT_CSV,
    FORMAT_JSON,
    FORMAT_SETS,
    FORMAT_SVG,
    FORMAT_MARKDOWN,
    FORMAT_QUBO,
} Format;

/* By value, ending with NULL. */
extern const char *const FORMAT_NAMES[];

/* With its dot. */
const char *format_extension(Format format);

/* FORMAT_AUTO if the path is NULL or its extension says nothing. */
Format format_of_path(const char *path);

#endif
