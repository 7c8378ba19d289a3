/* A study's results as a table in text, CSV or Markdown. */
#ifndef PARETOP_REPORT_STUDY_TABLE_H
#define PARETOP_REPORT_STUDY_TABLE_H

#include <stdio.h>

#include "report/output_format.h"
#include "results/study.h"

/* Borrows all that it shows. Every block has the same methods. */
typedef struct {
    const StudyBlock *blocks;
    size_t block_count;
    const Settings *settings;
    Reference reference;
} StudyTable;

bool study_table_write(FILE *stream, const StudyTable *table, Format format, Error *error);

#endif
