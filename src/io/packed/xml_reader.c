#include "io/packed/xml_reader.h"

#include <expat.h>
#include <string.h>

#include "base/memory.h"

enum { CHUNK = 1 << 20 };

typedef struct {
    XML_Parser parser;
    XmlHandlers handlers;
    Error *error;
    bool failed;
} XmlReader;

static const char *local_name(const char *name)
{
    for (const char *at = name; *at; at++)
        if (*at == ':')
            return at + 1;
    return name;
}

static void stop(XmlReader *reader)
{
    reader->failed = true;
    XML_StopParser(reader->parser, XML_FALSE);
}

static void on_open(void *data, const char *name, const char **attributes)
{
    XmlReader *reader = data;
    if (!reader->failed && !reader->handlers.open(reader->handlers.context, local_name(name),
                                                  attributes, reader->error))
        stop(reader);
}

static void on_close(void *data, const char *name)
{
    XmlReader *reader = data;
    if (!reader->failed &&
        !reader->handlers.close(reader->handlers.context, local_name(name), reader->error))
        stop(reader);
}

static void on_text(void *data, const char *text, int length)
{
    XmlReader *reader = data;
    if (!reader->failed &&
        !reader->handlers.text(reader->handlers.context, text, (size_t)length, reader->error))
        stop(reader);
}

/* Workbooks have none, and its entities could expand without bound. */
static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int internal)
{
    (void)name, (void)system, (void)public, (void)internal;
    XmlReader *reader = data;
    (void)error_set(reader->error, "the workbook is damaged: it declares a document type");
    stop(reader);
}

static bool feed(XmlReader *reader, const PackedFile *file, Progress progress)
{
    for (size_t done = 0;; done += CHUNK) {
        size_t length = size_min(file->length - done, CHUNK);
        bool last = done + length == file->length;
        if (XML_Parse(reader->parser, file->bytes + done, (int)length, last) != XML_STATUS_OK)
            return !reader->failed &&
                   error_set(reader->error, "the workbook is damaged: %s in %.80s",
                             XML_ErrorString(XML_GetErrorCode(reader->parser)), file->name);
        if (last)
            return true;
        if (!progress_report(progress, (double)done / (double)file->length, reader->error))
            return false;
    }
}

bool xml_read(PackedFile *file, XmlHandlers handlers, Progress progress, Error *error)
{
    XmlReader reader = {XML_ParserCreate(NULL), handlers, error, false};
    if (!reader.parser)
        return error_no_memory(error);
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, handlers.open ? on_open : NULL,
                          handlers.close ? on_close : NULL);
    XML_SetCharacterDataHandler(reader.parser, handlers.text ? on_text : NULL);
    XML_SetStartDoctypeDeclHandler(reader.parser, on_doctype);
    bool read = feed(&reader, file, progress);
    XML_ParserFree(reader.parser);
    packed_file_clear(file);
    return read;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; attributes[0]; attributes += 2)
        if (strcmp(local_name(attributes[0]), name) == 0)
            return attributes[1];
    return "";
}
