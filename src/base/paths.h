/* Where the program's files and the user's live. Returned strings are the caller's to free. */
#ifndef PARETOP_BASE_PATHS_H
#define PARETOP_BASE_PATHS_H

#include "base/error.h"

/* Keeps argv[0], by which the program finds itself where there is no /proc. */
void paths_note_program(const char *name);

/* A file or folder that ships with the program, such as "data/demo.csv" or "themes". It is found
 * from the program's own place, in a build tree or under any prefix. NULL if it is missing. */
char *paths_bundled(const char *name);

/* `name` under $XDG_CONFIG_HOME/paretop or $XDG_STATE_HOME/paretop; NULL without a home. */
char *paths_config(const char *name);
char *paths_state(const char *name);

char *paths_join(const char *folder, const char *name);

/* The part after the last slash, within `path`. */
const char *paths_base_name(const char *path);

/* Whether both lead to the same regular file. */
bool paths_name_one_file(const char *a, const char *b);

/* Makes a folder and any missing parents. Only the user may enter private ones, as the XDG
 * specification asks of state. */
bool paths_make_folder(const char *path, Error *error);
bool paths_make_private_folder(const char *path, Error *error);

#endif
