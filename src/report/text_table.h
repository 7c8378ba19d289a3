/* Text in aligned columns, cleaned for the terminal and the locale. */
#ifndef PARETOP_REPORT_TEXT_TABLE_H
#define PARETOP_REPORT_TEXT_TABLE_H

#include <stdbool.h>
#include <stdio.h>

enum { TEXT_TABLE_MAX_COLUMNS = 8, TEXT_TABLE_CELL_SIZE = 600 };

typedef struct {
    size_t rows;           /* counting the headings, which are row 0 */
    const char *alignment; /* 'l' or 'r' for each column */
    bool markdown;         /* which is UTF-8 in any locale */
    /* Fills in one row, and is called twice for each. The cells start empty. */
    void (*fill)(const void *context, size_t row, char cells[][TEXT_TABLE_CELL_SIZE]);
    const void *context;
} TextTable;

void text_table_write(FILE *stream, const TextTable *table);

/* A name and its value, in two columns. Long text goes on in the second. Empty text is left out. */
void text_table_fact(FILE *stream, const char *name, const char *text);

#endif
