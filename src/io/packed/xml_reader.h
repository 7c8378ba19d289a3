/* One pass over the elements of an XML file, with names that have lost their prefixes. */
#ifndef PARETOP_IO_PACKED_XML_READER_H
#define PARETOP_IO_PACKED_XML_READER_H

#include "io/packed/unpack.h"

/* A handler that returns false has set the error, and ends the pass. Any may be NULL. */
typedef struct {
    bool (*open)(void *context, const char *name, const char **attributes, Error *error);
    bool (*close)(void *context, const char *name, Error *error);
    bool (*text)(void *context, const char *text, size_t length, Error *error); /* in pieces */
    void *context;
} XmlHandlers;

/* Frees the file afterwards, so that no workbook can have one part read over and over. */
bool xml_read(PackedFile *file, XmlHandlers handlers, Progress progress, Error *error);

/* The value, or "" if the element has no such attribute. */
const char *xml_attribute(const char **attributes, const char *name);

#endif
