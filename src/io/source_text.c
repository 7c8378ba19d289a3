#include "io/source_text.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/portable.h"
#include "base/text.h"
#include "io/file_names.h"
#include "io/packed/packed_source.h"

enum { CHUNK = 1 << 22, SAMPLE = 4096, END_OF_DOS_FILE = 0x1a };

typedef struct {
    const char *bytes;
    size_t length;
    const char *meaning;
} Signature;

#define SIGNATURE(bytes, meaning)         \
    {                                     \
        bytes, sizeof(bytes) - 1, meaning \
    }

static const Signature BYTE_ORDER_MARKS[] = {
    SIGNATURE("\xef\xbb\xbf", "utf-8"),    SIGNATURE("\xff\xfe\0\0", "utf-32le"),
    SIGNATURE("\0\0\xfe\xff", "utf-32be"), SIGNATURE("\xff\xfe", "utf-16le"),
    SIGNATURE("\xfe\xff", "utf-16be"),     {0}};

static const Signature FOREIGN_FILES[] = {
    SIGNATURE("\xd0\xcf\x11\xe0",
              "an Excel workbook in the old .xls format, or one with a password; open it and save "
              "it as .xlsx or CSV, without a password"),
    SIGNATURE("\xfd"
              "7zXZ",
              "compressed with xz; unpack it, or pipe it from xzcat to -"),
    SIGNATURE("\x28\xb5\x2f\xfd", "compressed with zstd; unpack it, or pipe it from zstdcat to -"),
    SIGNATURE("PAR1\x15", "a Parquet file; save the table as CSV"),
    SIGNATURE("%PDF-", "a PDF document, not a table"),
    SIGNATURE("<?xml", "XML, perhaps an Excel workbook; save the sheet as CSV"),
    SIGNATURE("<!DOCTYPE", "a web page, not a table"),
    SIGNATURE("<!doctype", "a web page, not a table"),
    SIGNATURE("<html", "a web page, not a table"),
    {0}};

static const Signature *find_signature(const Signature *signatures, const Source *source)
{
    for (; signatures->bytes; signatures++)
        if (source->length >= signatures->length &&
            memcmp(source->text, signatures->bytes, signatures->length) == 0)
            return signatures;
    return NULL;
}

static bool refuse_size(const Source *source, Error *error)
{
    return error_set(error, "%s: larger than the limit of 1 GB", source->path);
}

static bool read_bytes(Source *source, int file, Progress progress, Error *error)
{
    struct stat status;
    bool regular = fstat(file, &status) == 0 && S_ISREG(status.st_mode);
    if (regular && (uint64_t)status.st_size > SOURCE_MAX_BYTES)
        return refuse_size(source, error);
    size_t expected = regular ? (size_t)status.st_size : 0;
    size_t capacity = 0;
    for (;;) {
        size_t needed = source->length < expected ? expected + SAMPLE : source->length + 2;
        if (!memory_reserve(&source->text, &capacity, size_max(needed, SAMPLE), 1))
            return error_no_memory(error);
        size_t room = size_min(capacity - source->length - 1, CHUNK);
        ssize_t count = read(file, source->text + source->length, room);
        if (count < 0 && errno != EINTR)
            return error_set(error, "%s: %s", source->path, strerror(errno));
        source->length += count > 0 ? (size_t)count : 0;
        source->text[source->length] = '\0';
        if (count == 0)
            return true;
        if (source->length > SOURCE_MAX_BYTES)
            return refuse_size(source, error);
        double done = source->length < expected ? (double)source->length / (double)expected : 1;
        if (!progress_report(progress, done, error))
            return false;
    }
}

/* The offset of the first byte that is not UTF-8, or the length. */
static size_t valid_prefix(const Source *source)
{
    const char *end = source->text + source->length;
    for (const char *at = source->text; at < end;) {
        const char *start = at;
        if ((unsigned char)*at < 0x80)
            at++;
        else if (text_decode(&at) == TEXT_REPLACEMENT && strncmp(start, "\xef\xbf\xbd", 3) != 0)
            return (size_t)(start - source->text);
    }
    return source->length;
}

/* Mostly plain text in UTF-16 has a NUL in every other byte. */
static const char *unmarked_utf16(const Source *source)
{
    size_t length = size_min(source->length, SAMPLE);
    size_t nuls[2] = {0, 0};
    for (size_t i = 0; i < length; i++)
        nuls[i % 2] += source->text[i] == '\0';
    if (nuls[1] > length / 4 && nuls[0] < length / 16 + 1)
        return "utf-16le";
    return nuls[0] > length / 4 && nuls[1] < length / 16 + 1 ? "utf-16be" : NULL;
}

static void locate_offset(const char *path, const char *text, size_t offset, Error *error)
{
    size_t line = 1;
    size_t column = 1;
    for (size_t i = 0; i < offset; i++) {
        bool ends_line = text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
        line += ends_line;
        column = ends_line ? 1 : column + 1;
    }
    source_blame(path, line, column, error);
}

/* Western languages put accents here and there; other alphabets fill whole words with them. */
static bool check_western(const Source *source, Error *error)
{
    size_t running = 0;
    for (size_t i = 0; i < source->length; i++) {
        unsigned char byte = (unsigned char)source->text[i];
        running = byte >= 0x80 && byte != 0xa0 ? running + 1 : 0;
        if (running == 4) {
            error_format(error, ERROR_FAILURE,
                         "the text is neither UTF-8 nor Western European; name its --encoding");
            locate_offset(source->path, source->text, i - 3, error);
            return read_options_ask("encoding", error);
        }
    }
    return true;
}

static bool run_converter(Source *source, iconv_t converter, Error *error)
{
    char *in = source->text;
    size_t in_left = source->length;
    char *text = NULL;
    size_t capacity = 0;
    size_t length = 0;
    int fault = E2BIG;
    while (fault == E2BIG && memory_reserve(&text, &capacity, length + in_left + SAMPLE, 1)) {
        char *out = text + length;
        size_t out_left = capacity - length - 1;
        fault = iconv(converter, &in, &in_left, &out, &out_left) == (size_t)-1 ? errno : 0;
        length = (size_t)(out - text);
        *out = '\0';
    }
    free(source->text);
    source->text = text;
    source->length = length;
    if (fault == 0)
        return length <= SOURCE_MAX_BYTES || refuse_size(source, error);
    if (fault == E2BIG)
        return error_no_memory(error);
    if (fault == EINVAL)
        error_format(error, ERROR_FAILURE, "the file is truncated inside a character");
    else
        error_format(error, ERROR_FAILURE, "the text is not %s; name its --encoding",
                     source->charset);
    locate_offset(source->path, text, length, error);
    return fault != EINVAL && read_options_ask("encoding", error);
}

static bool convert(Source *source, Error *error)
{
    iconv_t converter = portable_open_decoder(source->charset);
    if ((intptr_t)converter == -1)
        return error_set(error, "%s: cannot decode %s: %s", source->path, source->charset,
                         strerror(errno));
    bool converted = run_converter(source, converter, error);
    iconv_close(converter);
    return converted;
}

static bool refuse_binary(const Source *source, Error *error)
{
    const char *nul = memchr(source->text, '\0', source->length);
    if (!nul)
        return true;
    error_format(error, ERROR_FAILURE, "a NUL byte: this is not a text file, or it is damaged");
    locate_offset(source->path, source->text, (size_t)(nul - source->text), error);
    return false;
}

/* Windows-1252 leaves five bytes undefined. ISO 8859-1 takes them, so it serves where the user has
 * no option to answer with. */
static bool guess_charset(Source *source, bool can_ask, Error *error)
{
    source->guessed = valid_prefix(source) < source->length;
    source->charset = "utf-8";
    if (!source->guessed)
        return true;
    bool falls_back = !can_ask && strpbrk(source->text, "\x81\x8d\x8f\x90\x9d");
    source->charset = falls_back ? "iso-8859-1" : "windows-1252";
    return (!can_ask || check_western(source, error)) && convert(source, error);
}

static bool decode(Source *source, const ReadOptions *options, Error *error)
{
    unsigned charset = options ? options->charset : 0;
    const Signature *mark = find_signature(BYTE_ORDER_MARKS, source);
    bool marked_utf8 = mark == &BYTE_ORDER_MARKS[0];
    if (mark && !(marked_utf8 && charset > 0))
        source->charset = mark->meaning;
    else
        source->charset = charset > 0 ? CHARSET_NAMES[charset] : unmarked_utf16(source);
    if (mark) {
        source->length -= mark->length;
        memmove(source->text, source->text + mark->length, source->length + 1);
    }
    if (!source->charset)
        return refuse_binary(source, error) && guess_charset(source, options != NULL, error);
    bool ready = strcmp(source->charset, "utf-8") == 0 && valid_prefix(source) == source->length;
    return (ready || convert(source, error)) && refuse_binary(source, error);
}

/* Also drops the byte-order marks that joining files leaves at the start of a line. */
static void unify_line_ends(Source *source)
{
    char *out = source->text;
    for (const char *in = source->text; *in;) {
        while (strncmp(in, "\xef\xbb\xbf", 3) == 0)
            in += 3;
        size_t length = strcspn(in, "\r\n");
        memmove(out, in, length);
        out += length;
        in += length;
        if (*in == '\0')
            break;
        bool doubled = strncmp(in, "\r\r\n", 3) == 0;
        in += doubled ? 3 : 1 + (in[0] == '\r' && in[1] == '\n');
        *out++ = '\n';
    }
    if (out > source->text && out[-1] == END_OF_DOS_FILE)
        out--;
    *out = '\0';
    source->length = (size_t)(out - source->text);
}

static bool bytes_to_text(Source *source, const ReadOptions *options, Error *error)
{
    const Signature *foreign = find_signature(FOREIGN_FILES, source);
    if (foreign)
        return error_set(error, "%s: this is %s", source->path, foreign->meaning);
    source->charset = "utf-8";
    if (source->sheet[0] == '\0' && !decode(source, options, error))
        return false;
    unify_line_ends(source);
    if (strspn(source->text, " \t\n") == source->length)
        return error_set(error, "%s: the file is empty", source->path);
    return true;
}

bool source_decode(Source *source, Package *several, Reading reading, Error *error)
{
    bool ready = packed_source_unpack(source, several, reading, error) &&
                 (!source->text || bytes_to_text(source, reading.options, error));
    if (!ready)
        source_clear(source);
    return ready;
}

bool source_read_any(Source *source, Package *several, const char *path, Reading reading,
                     Error *error)
{
    bool standard = strcmp(path, "-") == 0;
    *source = (Source){.path = standard ? "standard input" : path};
    int file = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return error_set(error, "%s: %s", path, strerror(errno));
    bool read = read_bytes(source, file, progress_part(reading.progress, 0, 0.2), error);
    if (!standard)
        close(file);
    if (!read)
        source_clear(source);
    return read && source_decode(source, several, reading_part(reading, 0.2, 1), error);
}

bool source_read(Source *source, const char *path, Reading reading, Error *error)
{
    return source_read_any(source, NULL, path, reading, error);
}

void source_clear(Source *source)
{
    free(source->text);
    source->text = NULL;
    source->length = 0;
}

void source_note(const Source *source, Notes *notes)
{
    if (source->sheet[0] != '\0') {
        notes_add(notes, NOTE_FACT, "sheet: %s", source->sheet);
        return;
    }
    if (source->guessed) {
        notes_add(notes, NOTE_WARNING,
                  "encoding: not UTF-8, so read as Windows-1252; if names look wrong, name the "
                  "--encoding");
        return;
    }
    char name[32];
    text_format(name, sizeof name, "%s", source->charset);
    for (char *letter = name; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    notes_add(notes, NOTE_FACT, "encoding: %s", name);
}

void source_blame(const char *path, size_t line, size_t column, Error *error)
{
    if (column > 0)
        error_prefix(error, "%s: line %zu, column %zu: ", path, line, column);
    else
        error_prefix(error, "%s: line %zu: ", path, line);
}

char *source_name(const char *path)
{
    if (strcmp(path, "-") == 0)
        return strdup("stdin");
    size_t end = strlen(path);
    while (end > 1 && path[end - 1] == '/')
        end--;
    size_t start = end > 0 ? end - 1 : 0;
    while (start > 0 && path[start - 1] != '/')
        start--;
    end = start + file_name_stem(path + start, end - start);
    char *name = strndup(path + start, end - start);
    /* A file's name may be in any encoding, and all text inside is UTF-8. */
    Source view = {.text = name, .length = end - start};
    for (size_t bad = 0; name && (bad = valid_prefix(&view)) < view.length;)
        name[bad] = '?';
    return name;
}
