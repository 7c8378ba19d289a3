#include "support/loading.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"
#include "io/qubo/qbsolv_folder.h"
#include "io/qubo/solver_samples.h"

enum { MOST_BYTES = 128 };

#define THREE_OBJECTIVES \
    "c one\np MUBQP 0 3 2 1\np matrices\n1 10 100\n2 20 200\n3 30 300\n-4 -40 -400.5\n"

static Problem *problem_of(const Instance *instance)
{
    Settings settings = settings_default();
    Error error;
    Problem *problem = problem_create(instance, &settings.constraints, "", NULL, &error);
    require(problem);
    return problem;
}

/* In the file's own sense, and NaN if the bits are infeasible. */
static Point value_at(const Problem *problem, const unsigned char *bits)
{
    uint64_t solution[MOST_BYTES];
    Point point = {{NAN, NAN}};
    if (problem_decode(problem, bits, solution))
        require(problem_evaluate(problem, solution, 1, &point));
    const bool *maximised = problem->summary.maximised;
    return (Point){{maximised[0] ? -point.f1 : point.f1, maximised[1] ? -point.f2 : point.f2}};
}

/* Frees the instance. */
static void assert_values(Instance *instance, const unsigned char *bits, double f1, double f2)
{
    Problem *problem = problem_of(instance);
    assert_near(value_at(problem, bits).f1, f1, 0);
    assert_near(value_at(problem, bits).f2, f2, 0);
    problem_free(problem);
    instance_free(instance);
}

static void gives_the_published_values(void **state)
{
    (void)state;
    unsigned char bits[MOST_BYTES] = {0};
    for (size_t i = 0; i < 25; i++)
        if (i % 3 != 0)
            bits_flip(bits, i);
    assert_values(loading_path(support_data("qubo/mubqp_0_2_25_0.8_0.dat").text, ""), bits, 831,
                  556);

    memset(bits, 0, sizeof bits);
    for (size_t i = 0; i < 25; i++)
        bits_flip(bits, 26 * i);
    Instance *instance = loading_path(support_data("qubo/qapStr.25.0.1obj_con.json").text, "");
    assert_near(instance->qubo->least_violation, 2, 0);
    assert_values(instance, bits, 928228796, 700800498);
}

static void reads_small_files(void **state)
{
    (void)state;
    const unsigned char both[] = {3};
    const unsigned char second[] = {2};
    assert_values(loading_text(THREE_OBJECTIVES, "objectives=3,1"), both, 199.5, 2);
    assert_values(
        loading_text("{\"coeffs_obj_1\": [[1, 2], [0, 9007199254740001]], \"constant_obj_1\": 5,"
                     "\"coeffs_obj_2\": [[1, 0.25], [4, 8]]}",
                     ""),
        both, 9007199254740009, 13.25);

    support_write(
        "B.qubo",
        "c constant term: 1.5\nc constants are fun\np qubo 0 3 2 1\n0 0 1\n1 1 2\n0 1 4\n");
    support_write("D.txt", "# vartype=SPIN\n0 0 3\n1 0 5\n");
    support_write("G.txt", "0 0 -1\r\n1 1 -1\r\n0 1 2\r\n");
    assert_values(loading_path(NULL, "f1=@B.qubo f2=@D.txt"), both, 8.5, 8);
    assert_values(loading_path(NULL, "f1=@B.qubo f2=@D.txt maximise=1 f1-constant=-1 "
                                     "constraint=@G.txt constraint-constant=1"),
                  second, 1, -8);
    Instance *instance = loading_path(NULL, "f1=@B.qubo f2=@D.txt constraint=@G.txt");
    assert_int_equal(instance->qubo->bits, 3);
    assert_true(loading_noted(instance, NOTE_WARNING, "the constraint has no constant"));
    instance_free(instance);
}

static void refuses_bad_files(void **state)
{
    (void)state;
    static const char *const whole[][3] = {
        {"c many\np MUBQP 0 9 1 1\n", "",
         "line 2, column 11: it has 9 objectives; pick at most 8, as in --objectives 1,9"},
        {THREE_OBJECTIVES, "objectives=1,4", "only 3 objectives"},
        {THREE_OBJECTIVES, "objectives=2,2", "different objectives"},
        {THREE_OBJECTIVES "5 5 5\n", "objectives=1,2", "more than the 4 rows"},
        {"p MUBQP 0 2 2 1\np matrices\n1 1\n2 2\n", "", "truncated: it has 2 of its 4 rows"},
        {"p MUBQP 0 2 2 1\np matrices\n1 1\n2\n3 3\n", "",
         "line 4, column 2: the line ends where a coefficient should be"},
        {"p MUBQP 0 2 2 1\np matrices\n1 x\n", "", "line 3, column 3: 'x' is not a coefficient"},
        {"p MUBQP 0 2 2 1\n1 1\n", "", "'p matrices' should be here"},
        {"p MUBQP 0 2 9999999 1\n", "", "the limit of 1000000"},
        {"p MUBQP 0 2 16000 1\np matrices\n", "", "too short for 16000 bits"},
        {"{\"coeffs_obj_1\": [[1,\n2], [0", "", "line 2, column 6: the file is truncated"},
        {"{\"coeffs_obj_1\": [[1]], \"coeffs_obj_2\": [[1], [2]]}", "", "has 2 rows"},
        {"{\"coeffs_obj_1\": [[1]], \"coeffs_obj_2\": [[1, 2]]}", "", "row 1: a ragged row"},
        {"{\"coeffs_obj_1\": [[1]], \"coeffs_obj_2\": [[\"x\"]]}", "",
         "row 1, column 1: this is not a number"},
        {"{\"a\": {\"coeffs_obj_1\": 1}, \"b\": {\"coeffs_obj_1\": 1}}", "", "it holds 2 QUBOs"},
    };
    for (size_t i = 0; i < COUNT_OF(whole); i++)
        loading_refuses(whole[i][0], whole[i][1], whole[i][2]);
    static const char *const second[][2] = {
        {"p qubo 0 2 2 1\n0 0 1\n",
         "it has 1 nodes and 0 couplers, but its 'p' line says 2 and 1; is the file truncated?"},
        {"p qubo 0 2 0 1\n0 2 1\n", "line 2, column 3: bit 2 is not among the bits 0 to 1"},
        {"p qubo 0 1 1 0\n0 0 1\n", "has 1 bits, but"},
        {"0 1000000 1\n", "beyond the limit"},
        {"0 -1 1\n", "'-1' is not a bit's number"},
        {"0 1 1 1\n", "the line should end here"},
        {"c constant 1\nc offset=2\n0 0 1\n", "the constant is given twice"},
        {"c nothing\n", "there are no terms"},
    };
    support_write("B.qubo", "0 1 1\n");
    for (size_t i = 0; i < COUNT_OF(second); i++) {
        support_write("D.qubo", second[i][0]);
        loading_refuses(NULL, "f1=@B.qubo f2=@D.qubo", second[i][1]);
    }
    loading_refuses(NULL, "f1=@B.qubo f2=@B.qubo constraint-constant=1", "needs --constraint");
    loading_refuses(NULL, "f1=@B.qubo", "needs both --f1 and --f2");
}

/* Ten assets, a stride apart, with random lots. */
static void draw_portfolio(const Problem *problem, Random *random, unsigned char *bits)
{
    Holding holdings[CONSTRAINTS_DEFAULT_HOLD];
    size_t stride = problem->summary.asset_count / COUNT_OF(holdings);
    for (size_t i = 0; i < COUNT_OF(holdings); i++)
        holdings[i] = (Holding){(uint16_t)(i * stride + random_below(random, stride)), 1};
    for (size_t lot = COUNT_OF(holdings); lot < problem->summary.total_lots; lot++)
        holdings[random_below(random, 1 + lot % COUNT_OF(holdings))].lots++;
    problem_encode(problem, holdings, bits);
}

static void assert_round_trip(const char *path, const char *folder)
{
    Instance *market = loading_path(path, "");
    Problem *original = problem_of(market);
    Error error;
    require(qbsolv_folder_write(original, NULL, support_scratch(folder).text, &error));
    Instance *qubo = loading_path(support_scratch(folder).text, "");
    Problem *copy = problem_of(qubo);
    assert_int_equal(copy->summary.bits, original->summary.bits);
    assert_near(copy->least_violation, 1, 0);
    Random random = {8};
    for (int trial = 0; trial < 100; trial++) {
        unsigned char bits[MOST_BYTES] = {0};
        draw_portfolio(original, &random, bits);
        assert_near(value_at(copy, bits).f1, value_at(original, bits).f1, 1e-14);
        assert_near(value_at(copy, bits).f2, value_at(original, bits).f2, 1e-15);
        bits_flip(bits, random_below(&random, original->summary.bits));
        assert_true(isnan(value_at(copy, bits).f1) && isnan(value_at(original, bits).f1));
    }
    problem_free(copy);
    problem_free(original);
    instance_free(qubo);
    instance_free(market);
}

static void exports_the_demo_and_reads_it_back(void **state)
{
    (void)state;
    assert_round_trip(support_source(LOAD_DEMO).text, "demo");
    char *map = support_read(support_scratch("demo/bits.csv").text);
    assert_contains(
        map,
        "bit,role,asset,lots,weight,count\n0,selection,TECH01,1,0.01,1\n1,lots,TECH01,1,0.01,0\n");
    assert_contains(map, "\n15,lots,BANK01,27,0.27,0\n");
    free(map);
}

static void exports_port1_and_reads_it_back(void **state)
{
    (void)state;
    assert_round_trip(support_data("orlib/port1.txt").text, "port1");
}

static void exports_one_scalarised_matrix(void **state)
{
    (void)state;
    Instance *instance =
        loading_text("{\"coeffs_obj_1\": [[1, 2], [0, 3]], \"coeffs_obj_2\": [[4, 0], [0, 8]],"
                     "\"coeffs_con\": [[-1, 2], [0, -1]], \"constant_con\": 1}",
                     "");
    Problem *problem = problem_of(instance);
    Error error;
    require(qbsolv_folder_write(problem, &(Scalarisation){{{0.5, 0.5}}, {{2, 0.25}}, 10},
                                support_scratch("single").text, &error));
    char *text = support_read(support_scratch("single/Q.qubo").text);
    assert_contains(text, "c alpha 10\nc constant 10\np qubo 0 2 2 1\n0 0 -7\n1 1 -2\n0 1 24\n");
    free(text);
    assert_false(
        qbsolv_folder_write(problem, NULL, support_scratch("single/Q.qubo/x").text, &error));
    problem_free(problem);
    instance_free(instance);
}

static void exports_maximised_objectives_negated(void **state)
{
    (void)state;
    Instance *instance = loading_text(THREE_OBJECTIVES, "objectives=1,3");
    Problem *problem = problem_of(instance);
    Path folder = support_scratch("negated");
    Error error;
    require(qbsolv_folder_write(problem, NULL, folder.text, &error));
    assert_values(loading_path(folder.text, ""), (const unsigned char[]){3}, -2, -199.5);
    support_write("negated/G.qubo", "0 0 1\n");
    assert_false(qbsolv_folder_write(problem, NULL, folder.text, &error));
    assert_contains(error.message, "G.qubo belongs to another problem");
    problem_free(problem);
    instance_free(instance);
}

/* The pattern is the one by which dimod decides whether a line is a term. */
static void exported_terms_have_no_exponents(void **state)
{
    (void)state;
    support_expect(
        "paretop generate --assets 12 -o market.csv &&"
        "paretop export market.csv --format qubo --dir plain && grep -q ' 0.00000' plain/B.qubo &&"
        "! grep -hvE '^([cp] .*|[0-9]+ [0-9]+ -?[0-9]+(\\.[0-9]+)?)$' plain/*.qubo",
        0, "", "");
    Random random = {5};
    for (int exponent = -1074; exponent <= 1023; exponent++) {
        double value = ldexp(exponent % 3 ? 1 + random_uniform(&random) : -1, exponent);
        char text[NUMBER_PLAIN_SIZE];
        size_t length = number_plain(value, text);
        assert_int_equal(strspn(text, "-.0123456789"), length);
        assert_near(strtod(text, NULL), value, 0);
    }
}

static void exports_and_reads_back_any_number_of_objectives(void **state)
{
    (void)state;
    support_write("graph.txt", "200000 2\n1 200000 0.5\n7 8 -2\n");
    support_expect(
        "paretop export graph.txt --format qubo --dir one && ls one && tail -n 2 one/B.qubo", 0,
        "B.qubo\n0 199999 1\n6 7 -4\n", "");
    Instance *instance = loading_path(support_scratch("one").text, "");
    assert_true(instance->qubo->objective_count == 1 && instance->qubo->bits == 200000);
    instance_free(instance);
    support_write("three.dat", THREE_OBJECTIVES);
    support_expect(
        "paretop export three.dat --format qubo --dir three && head -n 1 three/F3.qubo &&"
        "paretop export three.dat --objectives 1,2 --format qubo --dir three",
        1, "three: F3, minus f3\n", "F3.qubo belongs to another problem");
    support_expect(
        "printf '11\\n10\\n' >samples; paretop export three --samples samples --format csv", 0,
        "run,f1,f2,f3,bits\n1,-2,-20,-199.5,11\n", "");
}

/* Each objective is best on a different bit, with a span of 4, 8 and 16 below a largest of 16. */
static void lambda_has_a_share_for_each_objective(void **state)
{
    (void)state;
    support_write("corners.json",
                  "{\"coeffs_obj_1\": [[0, 0, 0], [0, 4, 0], [0, 0, 4]],"
                  " \"coeffs_obj_2\": [[8, 0, 0], [0, 0, 0], [0, 0, 8]],"
                  " \"coeffs_obj_3\": [[16, 0, 0], [0, 16, 0], [0, 0, 0]],"
                  " \"coeffs_con\": [[-1, 2, 2], [0, -1, 2], [0, 0, -1]], \"constant_con\": 1}");
#define EXPORT "paretop export corners.json --dir q --steps 200 --penalty 1 --lambda "
    support_expect(EXPORT "0.5,0.25 && mv q/Q.qubo first &&" EXPORT
                          "0.5,0.25,0.25 && cmp first q/Q.qubo && cat first",
                   0,
                   "c lambda 0.5,0.25\nc b 2\nc d 0.5\nc w3 0.25\nc alpha 1\nc constant 1\n"
                   "p qubo 0 3 3 3\n0 0 7\n1 1 11\n2 2 11\n",
                   "Q = 2 B + 0.5 D + 0.25 F3 + ");
    support_expect(EXPORT "0,0 && cat q/Q.qubo", 0, "0 0 15\n1 1 15\n2 2 -1\n", "");
    support_expect(EXPORT "0.33,0.33,0.33", 0, "", "Q = 1.33333 B");
    support_expect(EXPORT "0.5", 2, "", "and the problem has 3");
    support_expect(EXPORT "0.5,0.75", 2, "", "add up to 1.25, not 1");
    support_expect(EXPORT "0.5,", 2, "", "'' is not a number");
}

/* The score and the number of holdings, read back from their own files. */
static void exports_further_objectives_of_a_portfolio(void **state)
{
    (void)state;
    support_write("scores.csv", "asset,esg\nTECH01,10\nBANK01,20\nFUEL01,40\nFOOD01,80\n");
    support_expect("m=\"$PARETOP_SOURCE/data/examples/prices.csv\";"
                   "set -- --attributes scores.csv --objectives risk,return,max:esg,holdings "
                   "--hold 1..2 --lot 50% --min-weight 50%;"
                   "paretop export \"$m\" \"$@\" --format qubo --dir further &&"
                   "awk -F, 'NR > 1 { printf \"%d\", $2 == \"slack\" || ($2 == \"selection\" && $3 "
                   "~ /TECH|FOOD/) }' further/bits.csv >sample &&"
                   "paretop export further --samples sample --format csv | cut -d, -f4,5",
                   0, "f3,f4\n-45,2\n", "");
}

static Path write_samples(const Problem *problem, Point *points, size_t count)
{
    Path path = support_scratch("solver.txt");
    FILE *file = fopen(path.text, "w");
    require(file);
    Random random = {2};
    fputs("# from another solver\n", file);
    for (size_t i = 0; i < 2 * count; i++) {
        unsigned char bits[MOST_BYTES] = {0};
        draw_portfolio(problem, &random, bits);
        if (i < count)
            points[i] = value_at(problem, bits);
        else
            bits_flip(bits, 0);
        for (size_t bit = 0; bit < problem->summary.bits; bit++)
            fprintf(file, i % 2 ? "%d" : "%d, ", bits_get(bits, bit));
        fputc('\n', file);
    }
    require(fclose(file) == 0);
    return path;
}

static void decodes_samples(void **state)
{
    (void)state;
    Instance *instance = loading_path(support_source(LOAD_DEMO).text, "");
    Problem *problem = problem_of(instance);
    Settings settings = settings_default();
    Point points[300];
    SampleCounts counts;
    Error error;
    Archive *archive = samples_read(write_samples(problem, points, COUNT_OF(points)).text, problem,
                                    &settings, &counts, &error);
    require(archive && archive->foreign && archive->count == 1);
    assert_string_equal(archive->label, "solver");
    assert_int_equal(counts.total, 2 * COUNT_OF(points));
    assert_int_equal(counts.infeasible, COUNT_OF(points));
    size_t count = points_keep_front(points, COUNT_OF(points));
    assert_int_equal(archive->runs[0]->front.count, count);
    assert_memory_equal(archive->runs[0]->front.points, points, count * sizeof(Point));
    archive_destroy(archive);

    static const char *const faults[][2] = {
        {"\n0101\n", "line 2, column 4: the sample has 4 bits, but the problem has 480"},
        {"01-1\n", "line 1, column 3: a sample may hold only"},
        {"# none\n", "there are no samples"}};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        assert_null(samples_read(support_write("bad.txt", faults[i][0]).text, problem, &settings,
                                 &counts, &error));
        assert_contains(error.message, faults[i][1]);
    }
    problem_free(problem);
    instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gives_the_published_values),
        cmocka_unit_test(reads_small_files),
        cmocka_unit_test(refuses_bad_files),
        cmocka_unit_test(exports_the_demo_and_reads_it_back),
        cmocka_unit_test(exports_port1_and_reads_it_back),
        cmocka_unit_test(exports_one_scalarised_matrix),
        cmocka_unit_test(exports_maximised_objectives_negated),
        cmocka_unit_test(exported_terms_have_no_exponents),
        cmocka_unit_test(exports_and_reads_back_any_number_of_objectives),
        cmocka_unit_test(lambda_has_a_share_for_each_objective),
        cmocka_unit_test(exports_further_objectives_of_a_portfolio),
        cmocka_unit_test(decodes_samples),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
