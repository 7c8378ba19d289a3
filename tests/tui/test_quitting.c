#include "io/load.h"
#include "support/support.h"
#include "tui/dialogues/quit_dialogue.h"

static ArchiveEntry *add_unsaved(App *app)
{
    Error error;
    Archive *archive =
        load_archive(support_source("tests/tui/files/a.json").text, &(ReadOptions){0}, &error);
    require(archive);
    ArchiveEntry *entry = archives_add(&app->archives, archive, &error);
    require(entry);
    entry->unsaved = true;
    for (size_t i = 0; i < archive->count; i++)
        archive->runs[i]->seconds = 0;
    return entry;
}

static void test_only_a_short_untouched_search_is_dropped_unasked(void **state)
{
    (void)state;
    App *app = calloc(1, sizeof(App));
    require(app);
    assert_false(quit_would_lose_runs(app));
    ArchiveEntry *entry = add_unsaved(app);
    assert_true(quit_would_lose_runs(app));

    app->automatic = entry->serial;
    entry->archive->runs[0]->seconds = 9;
    assert_false(quit_would_lose_runs(app));
    entry->archive->runs[1]->seconds = 2;
    assert_true(quit_would_lose_runs(app));

    app->queue.active = entry;
    app->queue.progress.seconds = 1;
    assert_false(quit_would_lose_runs(app));
    app->queue.progress.seconds = 9;
    assert_true(quit_would_lose_runs(app));

    app->queue.progress.seconds = 0;
    add_unsaved(app);
    assert_true(quit_would_lose_runs(app));
    archives_clear(&app->archives);
    free(app);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_only_a_short_untouched_search_is_dropped_unasked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
