/* The tables of a folder, or of an archive that stands for one. It belongs to one thread. */
#ifndef PARETOP_IO_SOURCE_FOLDER_H
#define PARETOP_IO_SOURCE_FOLDER_H

#include "io/packed/unpack.h"
#include "io/source_text.h"

/* Owns its files, which are in order of name. Empty when zeroed. */
typedef struct {
    const char *path;  /* borrowed */
    PackedFile *files; /* named by their whole paths; without bytes if they are on disk */
    size_t count, capacity;
    size_t measured; /* files whose text is counted in `length` */
    size_t length;
} SourceFolder;

/* Each of these finds at least one table, and warns of the files that it passes over. The caller
 * clears the folder, even after a failure. */
bool source_folder_list(SourceFolder *folder, const char *path, Reading reading, Error *error);
bool source_folder_adopt(SourceFolder *folder, const char *path, Package *archive, Reading reading,
                         Error *error);
void source_folder_clear(SourceFolder *folder);

/* As source_read, in any order and any number of times. The source borrows the folder's path of
 * the file. */
bool source_folder_read(SourceFolder *folder, size_t index, Source *source, Reading reading,
                        Error *error);

#endif
