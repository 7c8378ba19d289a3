#include "io/packed/unpack.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

enum { CHUNK = 1 << 16, TAR_MAGIC_AT = 257, GZIP_TRAILER = 8, BYTE_VALUES = 256 };

/* Past this much, the rest is measured before any of it is kept. */
static const size_t KEPT_UNMEASURED = (size_t)64 << 20;

typedef struct {
    const char *bytes;
    size_t length;
    Packing packing;
    size_t limit;
    size_t most_kept;
    size_t total; /* unpacked so far */
    Progress progress;
    struct archive *archive;
} Unpacker;

Packing unpack_packing(const char *bytes, size_t length)
{
    if (length >= 2 && memcmp(bytes, "\x1f\x8b", 2) == 0)
        return PACKING_GZIP;
    if (length >= 4 && (memcmp(bytes, "PK\3\4", 4) == 0 || memcmp(bytes, "PK\5\6", 4) == 0))
        return PACKING_ZIP;
    bool tar = length > TAR_MAGIC_AT + 5 && memcmp(bytes + TAR_MAGIC_AT, "ustar", 5) == 0 &&
               memchr(bytes, '\0', TAR_MAGIC_AT);
    return tar ? PACKING_TAR : PACKING_NONE;
}

static bool refuse_damage(const Unpacker *unpacker, Error *error)
{
    const char *cause = archive_error_string(unpacker->archive);
    return error_set(error, "the packed data are truncated or damaged (%.*s)",
                     cause ? (int)strcspn(cause, "\n") : 0, cause ? cause : "");
}

static bool refuse_size(const Unpacker *unpacker, Error *error)
{
    return error_set(error, "unpacked, it is larger than the limit of %g GB",
                     (double)unpacker->limit / 0x1p30);
}

/* `stated` is the length that the archive claims, or 0. It only saves growing the bytes in steps.
 */
static bool read_contents(Unpacker *unpacker, PackedFile *file, size_t stated, Error *error)
{
    size_t capacity = 0;
    if (unpacker->total + stated <= unpacker->most_kept &&
        !memory_reserve(&file->bytes, &capacity, stated + 1, 1))
        return error_no_memory(error);
    for (;;) {
        char chunk[CHUNK];
        la_ssize_t count = archive_read_data(unpacker->archive, chunk, sizeof chunk);
        if (count < 0)
            return refuse_damage(unpacker, error);
        unpacker->total += (size_t)count;
        if (unpacker->total > unpacker->limit)
            return refuse_size(unpacker, error);
        if (unpacker->total <= unpacker->most_kept) {
            if (!memory_reserve(&file->bytes, &capacity, file->length + (size_t)count + 1, 1))
                return error_no_memory(error);
            memcpy(file->bytes + file->length, chunk, (size_t)count);
            file->length += (size_t)count;
            file->bytes[file->length] = '\0';
        }
        if (count == 0)
            return true;
        double done = (double)unpacker->total / (double)(unpacker->total + 4 * unpacker->length);
        if (!progress_report(unpacker->progress, done, error))
            return false;
    }
}

static bool read_entry(Unpacker *unpacker, struct archive_entry *entry, Package *package,
                       Error *error)
{
    if (archive_entry_filetype(entry) != AE_IFREG)
        return true;
    if (archive_entry_is_encrypted(entry))
        return error_set(error, "the archive has a password; unpack it first");
    if ((uint64_t)archive_entry_size(entry) > unpacker->limit - unpacker->total)
        return refuse_size(unpacker, error);
    const char *name = archive_entry_pathname(entry);
    if (!name)
        return error_set(error, "the name of a file in the archive cannot be decoded");
    if (!memory_reserve(&package->files, &package->capacity, package->count + 1,
                        sizeof(PackedFile)))
        return error_no_memory(error);
    PackedFile *file = &package->files[package->count++];
    *file = (PackedFile){.name = strdup(name)};
    return file->name ? read_contents(unpacker, file, (size_t)archive_entry_size(entry), error)
                      : error_no_memory(error);
}

/* Only the zip reader that seeks notices a lost end. gzip is undone just once, so that its
 * checksum is that of the result. */
static bool open_archive(const Unpacker *unpacker)
{
    struct archive *archive = unpacker->archive;
    if (unpacker->packing == PACKING_ZIP) {
        archive_read_support_format_zip_seekable(archive);
    } else if (unpacker->packing == PACKING_TAR) {
        archive_read_support_format_tar(archive);
    } else {
        archive_read_append_filter(archive, ARCHIVE_FILTER_GZIP);
        archive_read_support_format_raw(archive);
        archive_read_support_format_empty(archive);
    }
    return archive_read_open_memory(archive, unpacker->bytes, unpacker->length) == ARCHIVE_OK;
}

static bool read_entries(Unpacker *unpacker, Package *package, Error *error)
{
    unpacker->total = 0;
    unpacker->archive = archive_read_new();
    if (!unpacker->archive)
        return error_no_memory(error);
    bool read = open_archive(unpacker) || refuse_damage(unpacker, error);
    while (read) {
        struct archive_entry *entry = NULL;
        int status = archive_read_next_header(unpacker->archive, &entry);
        if (status == ARCHIVE_EOF)
            break;
        read = status == ARCHIVE_OK || status == ARCHIVE_WARN
                   ? read_entry(unpacker, entry, package, error)
                   : refuse_damage(unpacker, error);
    }
    archive_read_free(unpacker->archive);
    return read;
}

static uint32_t crc32_of(const char *bytes, size_t length)
{
    uint32_t table[BYTE_VALUES];
    for (uint32_t i = 0; i < BYTE_VALUES; i++) {
        table[i] = i;
        for (int bit = 0; bit < 8; bit++)
            table[i] = (table[i] >> 1) ^ (table[i] & 1 ? 0xedb88320U : 0);
    }
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < length; i++)
        crc = table[(crc ^ (unsigned char)bytes[i]) % BYTE_VALUES] ^ (crc >> 8);
    return ~crc;
}

static uint32_t little_endian(const char *bytes)
{
    uint32_t value = 0;
    for (size_t i = 4; i-- > 0;)
        value = value << 8 | (unsigned char)bytes[i];
    return value;
}

/* libarchive checks a zip's sums but not gzip's, so a damaged digit would pass for a price. Of
 * streams that were joined, this checks the last. */
static bool check_gzip_trailer(const Unpacker *unpacker, const PackedFile *file, Error *error)
{
    bool sound = unpacker->length > GZIP_TRAILER;
    if (sound) {
        const char *trailer = unpacker->bytes + unpacker->length - GZIP_TRAILER;
        size_t length = little_endian(trailer + 4);
        sound = length <= file->length &&
                crc32_of(file->bytes + file->length - length, length) == little_endian(trailer);
    }
    return sound || error_set(error, "the packed data are truncated or damaged (wrong checksum)");
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const PackedFile *)a)->name, ((const PackedFile *)b)->name);
}

static bool read_package(Unpacker *unpacker, Package *package, Error *error)
{
    if (!read_entries(unpacker, package, error))
        return false;
    if (unpacker->total > unpacker->most_kept) {
        package_clear(package);
        unpacker->most_kept = unpacker->limit;
        unpacker->progress = progress_part(unpacker->progress, 1, 1);
        if (!read_entries(unpacker, package, error))
            return false;
    }
    if (package->count == 0)
        return error_set(error, "unpacked, it is empty");
    qsort(package->files, package->count, sizeof(PackedFile), by_name);
    return unpacker->packing != PACKING_GZIP || check_gzip_trailer(unpacker, package->files, error);
}

/* libarchive gives names in the thread's locale, and all text inside the program is UTF-8. */
bool unpack(Package *package, const char *bytes, size_t length, size_t limit, Progress progress,
            Error *error)
{
    *package = (Package){0};
    Unpacker unpacker = {bytes,    length, unpack_packing(bytes, length), limit, KEPT_UNMEASURED, 0,
                         progress, NULL};
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    locale_t before = uselocale(utf8);
    bool read = read_package(&unpacker, package, error);
    uselocale(before);
    if (utf8)
        freelocale(utf8);
    return read;
}

PackedFile *package_find(const Package *package, const char *name)
{
    for (size_t i = 0; i < package->count; i++)
        if (package->files[i].name && strcasecmp(package->files[i].name, name) == 0)
            return &package->files[i];
    return NULL;
}

void packed_file_clear(PackedFile *file)
{
    free(file->name);
    free(file->bytes);
    *file = (PackedFile){0};
}

void package_clear(Package *package)
{
    for (size_t i = 0; i < package->count; i++)
        packed_file_clear(&package->files[i]);
    free(package->files);
    *package = (Package){0};
}
