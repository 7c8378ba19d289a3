#include "io/load.h"
#include "support/support.h"
#include "tui/quitting.h"

static Entry *add_unsaved(App *app)
{
    Error error;
    Archive *archive =
        load_archive(support_source("tests/tui/files/a.json").text, &(ReadOptions){0}, &error);
    require(archive);
    Entry *entry = shelf_add(&app->shelf, archive, &error);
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
    assert_false(quitting_would_lose_runs(app));
    Entry *entry = add_unsaved(app);
    assert_true(quitting_would_lose_runs(app));

    app->glance = entry->serial;
    entry->archive->runs[0]->seconds = 9;
    assert_false(quitting_would_lose_runs(app));
    entry->archive->runs[1]->seconds = 2;
    assert_true(quitting_would_lose_runs(app));

    app->engine.active = entry;
    app->engine.progress.seconds = 1;
    assert_false(quitting_would_lose_runs(app));
    app->engine.progress.seconds = 9;
    assert_true(quitting_would_lose_runs(app));

    app->engine.progress.seconds = 0;
    add_unsaved(app);
    assert_true(quitting_would_lose_runs(app));
    shelf_clear(&app->shelf);
    free(app);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_only_a_short_untouched_search_is_dropped_unasked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
