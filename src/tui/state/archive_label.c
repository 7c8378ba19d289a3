#include "tui/state/archive_label.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"

/* Of a name that is repeated with a seed after it. */
enum { LONGEST_KEPT = 40 };

typedef struct {
    char text[64];
} ArchiveLabel;

static ArchiveEntry *last_of_data(const ArchiveList *list, const char *data_name)
{
    for (size_t i = list->count - 1; i-- > 0;) {
        ArchiveEntry *entry = list->entries[i];
        const char *name = entry->archive->summary.name;
        if (!entry->from_tour && !entry->archive->foreign && name && strcmp(name, data_name) == 0)
            return entry;
    }
    return NULL;
}

static void add_change(ArchiveLabel *label, const Option *option, const void *before,
                       const void *after)
{
    char old[OPTION_VALUE_SIZE];
    char new[OPTION_VALUE_SIZE];
    option_format(option, before, old, sizeof old);
    option_format(option, after, new, sizeof new);
    if (strcmp(old, new) == 0)
        return;
    const char *comma = *label->text ? ", " : "";
    bool plain = strcmp(option->name, "method") == 0 || strcmp(option->name, "limit") == 0;
    if (!*new || strcmp(new, "off") == 0)
        text_append(label->text, sizeof label->text, "%sno %s", comma, option->name);
    else if (plain || !option->argument)
        text_append(label->text, sizeof label->text, "%s%s", comma, plain ? new : option->name);
    else
        text_append(label->text, sizeof label->text, "%s%s %s", comma, option->name, new);
}

/* The seed, the fill and the threads differ all the time, and are left out. */
static ArchiveLabel describe_changes(const ArchiveEntry *from, const ArchiveEntry *to)
{
    ArchiveLabel label = {""};
    const Settings *settings = &to->archive->settings;
    Settings before = from->archive->settings;
    before.seed = settings->seed;
    before.fill = settings->fill;
    before.threads = settings->threads;
    for (const Option *option = SETTINGS_OPTIONS; option->name; option++)
        add_change(&label, option, &before, settings);
    for (const Option *option = READ_OPTIONS; option->name; option++)
        add_change(&label, option, &from->reading, &to->reading);
    return label;
}

static const char *usual_label(const ArchiveEntry *entry)
{
    return summary_has_one_objective(&entry->archive->summary)
               ? "run"
               : METHOD_NAMES[entry->archive->settings.method];
}

static ArchiveLabel choose_label(const ArchiveList *list, const ArchiveEntry *last,
                                 const ArchiveEntry *entry)
{
    const char *data_name = entry->archive->summary.name;
    const Settings *settings = &entry->archive->settings;
    ArchiveLabel label = last ? describe_changes(last, entry) : (ArchiveLabel){""};
    if (last && !*label.text)
        add_change(&label, option_find(SETTINGS_OPTIONS, "fill"), &last->archive->settings,
                   settings);
    if (!*label.text && last) {
        const char *name = last->archive->label;
        const char *seed = strstr(name, ", seed ");
        text_format(label.text, sizeof label.text, "%.*s", seed ? (int)(seed - name) : LONGEST_KEPT,
                    name);
    } else if (!*label.text) {
        text_format(label.text, sizeof label.text, "%s",
                    list->count == 1 ? usual_label(entry) : data_name);
    }
    if (archives_have_label(list, label.text))
        text_append(label.text, sizeof label.text, ", seed %" PRIu64, settings->seed.value);
    if (archives_have_label(list, label.text))
        text_append(label.text, sizeof label.text, " (%zu)", entry->serial);
    return label;
}

void archive_label_apply(ArchiveList *list, ArchiveEntry *entry)
{
    Error ignored;
    ArchiveEntry *last = last_of_data(list, entry->archive->summary.name);
    archive_rename(entry->archive, choose_label(list, last, entry).text, &ignored);
    if (list->count != 2 || !last || !last->unsaved ||
        strcmp(last->archive->label, usual_label(last)) != 0)
        return;
    ArchiveLabel label = describe_changes(entry, last);
    if (*label.text && !archives_have_label(list, label.text) &&
        archive_rename(last->archive, label.text, &ignored))
        last->revision++;
}
