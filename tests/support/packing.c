#include "support/packing.h"

#include <archive.h>
#include <archive_entry.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check(struct archive *archive, bool done)
{
    if (done)
        return;
    fprintf(stderr, "cannot write a packed file: %s\n", archive_error_string(archive));
    abort();
}

void packing_write(const char *path, Packing packing, const PackingMember *members, size_t count)
{
    struct archive *archive = archive_write_new();
    if (packing == PACKING_GZIP) {
        archive_write_add_filter_gzip(archive);
        archive_write_set_format_raw(archive);
        count = 1;
    } else if (packing == PACKING_ZIP) {
        archive_write_set_format_zip(archive);
    } else {
        archive_write_set_format_ustar(archive);
    }
    check(archive, archive_write_open_filename(archive, path) == ARCHIVE_OK);
    for (size_t i = 0; i < count; i++) {
        size_t length = members[i].length > 0 ? members[i].length : strlen(members[i].bytes);
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, members[i].name);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, (la_int64_t)length);
        check(archive,
              archive_write_header(archive, entry) == ARCHIVE_OK &&
                  archive_write_data(archive, members[i].bytes, length) == (la_ssize_t)length);
        archive_entry_free(entry);
    }
    check(archive, archive_write_close(archive) == ARCHIVE_OK);
    archive_write_free(archive);
}
