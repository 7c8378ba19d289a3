#include "io/comparison_writer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"
#include "front/hypervolume.h"
#include "io/json/json_points.h"
#include "io/json/json_writer.h"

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
    write_number(out, attainment_difference(region->attainment), '\n');
}

bool comparison_write_csv(FILE *stream, const Comparison *comparison, Error *error)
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

static void write_surface(JsonWriter *out, const char *key, Front surface)
{
    json_put_open(out, key, '{');
    json_put_front(out, surface.points, surface.count, 2);
    json_put_close(out, '}');
}

static void write_lead(JsonWriter *out, const Region *region)
{
    if (attainment_lead(region->attainment) == 0)
        return;
    json_put_open_flat(out, "largest_lead", '{');
    json_put_number(out, "difference", fabs(attainment_difference(region->attainment)));
    json_put_number(out, "f1", region->box.low.f1);
    json_put_number(out, "f2", region->box.low.f2);
    json_put_whole(out, "a", region->attainment.attained[SIDE_A]);
    json_put_whole(out, "b", region->attainment.attained[SIDE_B]);
    json_put_close(out, '}');
}

static void write_side(JsonWriter *out, const char *key, const Comparison *comparison, Side which)
{
    const ComparedArchive *side = &comparison->sides[which];
    json_put_open(out, key, '{');
    json_put_text(out, "label", side->label);
    json_put_whole(out, "runs", side->runs);
    for (Measure measure = comparison->first_measure; measure < comparison->end_of_measures;
         measure++)
        json_put_numbers(out, MEASURE_KEYS[measure], side->values[measure], side->runs);
    write_lead(out, &side->largest);
    json_put_close(out, '}');
}

static void write_tests(JsonWriter *out, const Comparison *comparison)
{
    json_put_open(out, "tests", '{');
    for (Measure measure = comparison->first_measure; measure < comparison->end_of_measures;
         measure++) {
        json_put_open(out, MEASURE_KEYS[measure], '{');
        json_put_open_flat(out, "welch", '{');
        json_put_number(out, "t", comparison->welch[measure].statistic);
        json_put_number(out, "df", comparison->welch[measure].freedom);
        json_put_number(out, "p", comparison->welch[measure].p);
        json_put_close(out, '}');
        json_put_open_flat(out, "mann_whitney", '{');
        json_put_number(out, "u", comparison->mann_whitney[measure].statistic);
        json_put_number(out, "p", comparison->mann_whitney[measure].p);
        json_put_close(out, '}');
        json_put_close(out, '}');
    }
    json_put_close(out, '}');
}

bool comparison_write_json(FILE *stream, const Comparison *comparison, Error *error)
{
    static const char *const better[] = {"a", "b", "neither"};
    JsonWriter out = {.stream = stream};
    json_put_open(&out, NULL, '{');
    json_put_text(&out, "verdict", comparison->verdict);
    json_put_text(&out, "better", better[comparison->better]);
    json_put_open(&out, "warnings", '[');
    for (size_t i = 0; i < comparison->notes.count; i++)
        json_put_text(&out, NULL, comparison->notes.items[i].text);
    json_put_close(&out, ']');
    json_put_flag(&out, "scaled", !comparison->raw);
    size_t objectives = comparison->summary.objective_count;
    json_put_vector(&out, "reference", comparison->reference.f, objectives);
    json_put_vector(&out, "ideal", comparison->scale.low.f, objectives);
    json_put_vector(&out, "nadir", comparison->scale.high.f, objectives);
    if (objectives > 2) {
        json_put_pair(&out, "projection", (double)comparison->pair.x + 1,
                      (double)comparison->pair.y + 1);
        json_put_flag(&out, "hypervolume_exact", hypervolume_is_exact(objectives));
    }
    write_side(&out, "a", comparison, SIDE_A);
    write_side(&out, "b", comparison, SIDE_B);
    write_tests(&out, comparison);
    json_put_open(&out, "surfaces", '{');
    write_surface(&out, "best", comparison->best);
    write_surface(&out, "median_a", comparison->sides[SIDE_A].median);
    write_surface(&out, "median_b", comparison->sides[SIDE_B].median);
    write_surface(&out, "worst", comparison->worst);
    json_put_close(&out, '}');
    json_put_close(&out, '}');
    return json_put_finish(&out, error);
}
