/* The output formats, each declared once with its name and the ending of its files. */
#ifndef PARETOP_REPORT_OUTPUT_FORMAT_H
#define PARETOP_REPORT_OUTPUT_FORMAT_H

#define FORMAT_TABLE(ROW)                                            \
    ROW(FORMAT_AUTO, "auto", "") /* from the file name, else text */ \
    ROW(FORMAT_TEXT, "text", ".txt")                                 \
    ROW(FORMAT_CSV, "csv", ".csv")                                   \
    ROW(FORMAT_JSON, "json", ".json")                                \
    ROW(FORMAT_SETS, "sets", ".dat")                                 \
    ROW(FORMAT_SVG, "svg", ".svg")                                   \
    ROW(FORMAT_MARKDOWN, "markdown", ".md")                          \
    ROW(FORMAT_QUBO, "qubo", ".qubo")

#define FORMAT_VALUE(value, name, extension) value,
typedef enum { FORMAT_TABLE(FORMAT_VALUE) FORMAT_COUNT } Format;

/* By value, ending with NULL. */
extern const char *const FORMAT_NAMES[];

/* With its dot. */
const char *format_extension(Format format);

/* FORMAT_AUTO if the path is NULL or its extension says nothing. */
Format format_of_path(const char *path);

#endif
