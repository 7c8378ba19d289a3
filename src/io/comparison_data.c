#include "io/comparison_data.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"
#include "io/emitter.h"

enum { REMEMBERED = 4096 };

/* Neighbouring rectangles share most of their edges, so recent numbers keep their text. */
typedef struct {
    FILE *stream;
    double values[REMEMBERED];
    NumberText texts[REMEMBERED];
} Rectangles;

static void write_number(Rectangles *out, double value, char separator)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    size_t slot = random_mix(bits) % REMEMBERED;
    if (out->texts[slot].text[0] == '\0' || out->values[slot] != value) {
        out->values[slot] = value;
        out->texts[slot] = number_exact(value);
    }
    fputs(isinf(value) ? "inf" : out->texts[slot].text, out->stream);
    fputc(separator, out->stream);
}

static void write_rectangle(void *out, const Region *region)
{
    write_number(out, region->box.low.f1, ',');
    write_number(out, region->box.low.f2, ',');
    write_number(out, region->box.high.f1, ',');
    write_number(out, region->box.high.f2, ',');
    write_number(out, tally_difference(region->tally), '\n');
}

bool comparison_data_write_csv(FILE *stream, const Comparison *comparison, Error *error)
{
    Rectangles *out = memory_array(1, sizeof *out);
    if (!out)
        return error_no_memory(error);
    out->stream = stream;
    fputs("xmin,ymin,xmax,ymax,difference\n", stream);
    bool walked =
        eaf_walk(comparison->eaf, &(RegionWalk){-INFINITY, INFINITY, false, write_rectangle, out});
    free(out);
    return walked || error_no_memory(error);
}

static void write_surface(Emitter *out, const char *key, Front surface)
{
    emitter_open(out, key, '{');
    emitter_points(out, surface.points, surface.count);
    emitter_close(out, '}');
}

static void write_lead(Emitter *out, const Region *region)
{
    if (tally_lead(region->tally) == 0)
        return;
    emitter_open_flat(out, "largest_lead", '{');
    emitter_number(out, "difference", fabs(tally_difference(region->tally)));
    emitter_number(out, "f1", region->box.low.f1);
    emitter_number(out, "f2", region->box.low.f2);
    emitter_whole(out, "a", region->tally.attained[SIDE_A]);
    emitter_whole(out, "b", region->tally.attained[SIDE_B]);
    emitter_close(out, '}');
}

static void write_side(Emitter *out, const char *key, const Contender *side)
{
    emitter_open(out, key, '{');
    emitter_text(out, "label", side->label);
    emitter_whole(out, "runs", side->runs);
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        emitter_numbers(out, MEASURE_KEYS[measure], side->values[measure], side->runs);
    write_lead(out, &side->largest);
    emitter_close(out, '}');
}

static void write_tests(Emitter *out, const Comparison *comparison)
{
    emitter_open(out, "tests", '{');
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        emitter_open(out, MEASURE_KEYS[measure], '{');
        emitter_open_flat(out, "welch", '{');
        emitter_number(out, "t", comparison->welch[measure].statistic);
        emitter_number(out, "df", comparison->welch[measure].freedom);
        emitter_number(out, "p", comparison->welch[measure].p);
        emitter_close(out, '}');
        emitter_open_flat(out, "mann_whitney", '{');
        emitter_number(out, "u", comparison->mann_whitney[measure].statistic);
        emitter_number(out, "p", comparison->mann_whitney[measure].p);
        emitter_close(out, '}');
        emitter_close(out, '}');
    }
    emitter_close(out, '}');
}

bool comparison_data_write_json(FILE *stream, const Comparison *comparison, Error *error)
{
    static const char *const better[] = {"a", "b", "neither"};
    Emitter out = {.stream = stream};
    emitter_open(&out, NULL, '{');
    emitter_text(&out, "verdict", comparison->verdict);
    emitter_text(&out, "better", better[comparison->better]);
    emitter_open(&out, "warnings", '[');
    for (size_t i = 0; i < comparison->notes.count; i++)
        emitter_text(&out, NULL, comparison->notes.items[i].text);
    emitter_close(&out, ']');
    emitter_flag(&out, "scaled", !comparison->raw);
    emitter_pair(&out, "reference", comparison->reference.f1, comparison->reference.f2);
    emitter_pair(&out, "ideal", comparison->frame.low.f1, comparison->frame.low.f2);
    emitter_pair(&out, "nadir", comparison->frame.high.f1, comparison->frame.high.f2);
    write_side(&out, "a", &comparison->sides[SIDE_A]);
    write_side(&out, "b", &comparison->sides[SIDE_B]);
    write_tests(&out, comparison);
    emitter_open(&out, "surfaces", '{');
    write_surface(&out, "best", comparison->best);
    write_surface(&out, "median_a", comparison->sides[SIDE_A].median);
    write_surface(&out, "median_b", comparison->sides[SIDE_B].median);
    write_surface(&out, "worst", comparison->worst);
    emitter_close(&out, '}');
    emitter_close(&out, '}');
    return emitter_finish(&out, error);
}
