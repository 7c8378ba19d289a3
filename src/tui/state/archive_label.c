#include "tui/state/archive_label.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"

/* Of a name that is repeated with a seed after it. */
enum { LONGEST_KEPT = 40 };

static const ArchiveEntry *last_of_data(const ArchiveList *list, const char *data_name)
{
    for (size_t i = list->count - 1; i-- > 0;) {
        const ArchiveEntry *entry = list->entries[i];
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

ArchiveLabel archive_label_for(const ArchiveList *list, const ArchiveEntry *entry)
{
    const char *data_name = entry->archive->summary.name;
    const Settings *settings = &entry->archive->settings;
    ArchiveLabel label = {""};
    const ArchiveEntry *last = last_of_data(list, data_name);
    if (last) {
        /* These differ all the time, and are named only for want of anything else. */
        Settings before = last->archive->settings;
        before.seed = settings->seed;
        before.fill = settings->fill;
        before.threads = settings->threads;
        for (const Option *option = SETTINGS_OPTIONS; option->name; option++)
            add_change(&label, option, &before, settings);
        for (const Option *option = READ_OPTIONS; option->name; option++)
            add_change(&label, option, &last->reading, &entry->reading);
        if (!*label.text)
            add_change(&label, option_find(SETTINGS_OPTIONS, "fill"), &last->archive->settings,
                       settings);
    }
    const char *usual = summary_has_one_objective(&entry->archive->summary)
                            ? "run"
                            : METHOD_NAMES[settings->method];
    if (!*label.text && last) {
        const char *name = last->archive->label;
        const char *seed = strstr(name, ", seed ");
        text_format(label.text, sizeof label.text, "%.*s", seed ? (int)(seed - name) : LONGEST_KEPT,
                    name);
    } else if (!*label.text) {
        text_format(label.text, sizeof label.text, "%s", list->count == 1 ? usual : data_name);
    }
    if (archives_have_label(list, label.text))
        text_append(label.text, sizeof label.text, ", seed %" PRIu64, settings->seed.value);
    if (archives_have_label(list, label.text))
        text_append(label.text, sizeof label.text, " (%zu)", entry->serial);
    return label;
}
