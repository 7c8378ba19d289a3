/* The folder of a study. Each run is a saved run of its own, such as runs/port1-uniform-007.json,
 * so that any number of processes can share the folder without locks. Archives such as
 * port1-uniform.json are made from those, and are never read back. */
#ifndef PARETOP_IO_STUDY_FOLDER_H
#define PARETOP_IO_STUDY_FOLDER_H

#include <limits.h>

#include "results/run_archive.h"

typedef struct {
    char text[PATH_MAX];
} StudyPath;

/* Makes the folder if need be, and checks that runs can be saved in it. */
bool study_folder_prepare(const char *folder, Error *error);

/* Of a run, counted from 0, of this archive's instance and method. */
StudyPath study_folder_run(const char *folder, const Archive *archive, size_t run);

/* `single` holds just that run. */
bool study_folder_save_run(const char *folder, const Archive *single, size_t run, Error *error);
bool study_folder_save_archive(const char *folder, const Archive *archive, Error *error);

typedef struct {
    char *path;
    const char *name;   /* within `path` */
    size_t stem_length; /* of the start of the name, which the runs of one archive share */
    size_t run;         /* counted from 0 */
} StudyFile;

/* Empty when zeroed. */
typedef struct {
    StudyFile *files; /* by archive, then by run */
    size_t count;
    size_t capacity;
} StudyListing;

/* Adds the runs in a folder. Fails if it is not a study's. */
bool study_folder_list(const char *folder, StudyListing *listing, Error *error);
void study_folder_clear_listing(StudyListing *listing);

bool study_folder_same_archive(const StudyFile *a, const StudyFile *b);

#endif
