#include "tui/dialogues/asset_bounds_prompt.h"

#include <string.h>

#include "base/text.h"
#include "problem/portfolio/stated_limit.h"
#include "tui/dialogues/prompt.h"

typedef struct {
    char others[OPTION_VALUE_SIZE];
    char range[64]; /* of the asset; empty if it has none */
} SplitLimits;

static SplitLimits split_limits(const char *list, const char *name)
{
    SplitLimits split = {"", ""};
    LimitItem item;
    Error ignored;
    for (const char *start = list; *list && limit_item_parse(&list, &item, &ignored);
         start = list) {
        int length = (int)(list - start) - (list[-1] == ',');
        if (item.length == strlen(name) && memcmp(item.what, name, item.length) == 0)
            stated_limit_range(&(StatedLimit){LIMIT_ASSET, .low = item.low, .high = item.high},
                               split.range, sizeof split.range);
        else
            text_append(split.others, sizeof split.others, "%s%.*s", *split.others ? "," : "",
                        length, start);
    }
    return split;
}

static bool accept_bounds(App *app, const char *text, Error *error)
{
    const char *name = app->data.assets.bounded;
    Settings settings = app->settings;
    SplitLimits split = split_limits(settings.constraints.limits, name);
    if (*text && !strstr(text, ".."))
        return error_set(error, "Type a range, such as ..20%% or 5%%..20%%.");
    if (*text)
        text_append(split.others, sizeof split.others, "%s%s:%s", *split.others ? "," : "", name,
                    text);
    memcpy(settings.constraints.limits, split.others, sizeof split.others);
    Problem *problem =
        problem_create(app->queue.instance, &settings.constraints, settings.excluded, NULL, error);
    if (!problem)
        return false;
    problem_free(problem);
    app->settings = settings;
    app->automatic = 0;
    app_say(app, STYLE_TEXT, "r starts a run with %s.",
            *text ? "these bounds" : "those bounds gone");
    return true;
}

void asset_bounds_prompt_open(App *app, size_t asset)
{
    char *name = app->data.assets.bounded;
    text_format(name, sizeof app->data.assets.bounded, "%s", app_market(app)->names[asset]);
    SplitLimits split = split_limits(app->settings.constraints.limits, name);
    prompt_open(app, &(Prompt){name,
                               "Its weight, as ..20% or 5%..20%. A least weight means that it must "
                               "be held. Leave it empty for no bounds.",
                               split.range, accept_bounds});
}
