/* Each format of one matrix, held against its definition on every state of a small instance. */
#include "support/loading.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/bit_set.h"
#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"
#include "problem/qubo/local_fields.h"

enum { BITS = 6, TEXT_SIZE = 4096 };

#define GSET "3 2\n1 2 5\n3 2 -1.5\n"
#define GRAPH(ids, edges) "{\"directed\": false, \"nodes\": [" ids "], \"links\": [" edges "]}"
#define EDGE(source, target) "{\"source\": " source ", \"target\": " target "}"
#define DIMOD(labels, linear, head, tail, biases)                                          \
    "{\"type\": \"BinaryQuadraticModel\", \"variable_type\": \"BINARY\", \"offset\": 0.5," \
    "\"variable_labels\": [" labels "], \"linear_biases\": [" linear "],"                  \
    "\"quadratic_head\": [" head "], \"quadratic_tail\": [" tail "],"                      \
    "\"quadratic_biases\": [" biases "]}"

/* An upper triangle of tenths, with zeroes. */
typedef struct {
    double of[BITS][BITS];
} Weights;

typedef double (*Definition)(double weight, int xi, int xj, bool diagonal);

static double of_bits(double weight, int xi, int xj, bool diagonal)
{
    (void)diagonal;
    return weight * xi * xj;
}

static double of_symmetric(double weight, int xi, int xj, bool diagonal)
{
    return (diagonal ? 1 : 2) * weight * xi * xj;
}

static double of_spins(double weight, int xi, int xj, bool diagonal)
{
    return weight * (xi ? 1 : -1) * (diagonal || xj ? 1 : -1);
}

static double of_cut(double weight, int xi, int xj, bool diagonal)
{
    (void)diagonal;
    return xi != xj ? weight : 0;
}

static Weights draw_weights(uint64_t seed)
{
    Random random = {seed};
    Weights weights = {{{0}}};
    for (size_t i = 0; i < BITS; i++)
        for (size_t j = i; j < BITS; j++)
            weights.of[i][j] = ((double)random_below(&random, 13) - 6) / 10;
    return weights;
}

/* In the file's own sense. */
static double value_of(const Qubo *qubo, size_t objective, unsigned state)
{
    QuboPart part = qubo_objective(objective);
    unsigned char bits[] = {(unsigned char)state};
    double value = qubo_value(qubo, part, qubo_evaluate(qubo, part, bits));
    return qubo->maximised[objective] ? -value : value;
}

static void assert_defined_by(const char *text, const char *flags, const Weights *weights,
                              Definition definition, bool maximised)
{
    Path path = support_write("matrix", text);
    Instance *instance = loading_path(strstr(flags, "@") ? NULL : path.text, flags);
    const Qubo *qubo = instance->qubo;
    require(qubo && qubo->bits == BITS && qubo->objective_count == 1);
    assert_int_equal(qubo->maximised[0], maximised);
    for (unsigned state = 0; state < 1U << BITS; state++) {
        double expected = 0;
        for (size_t i = 0; i < BITS; i++)
            for (size_t j = i; j < BITS; j++)
                expected += definition(weights->of[i][j], (int)(state >> i & 1),
                                       (int)(state >> j & 1), i == j);
        assert_near(value_of(qubo, 0, state), expected, 1e-12);
    }
    if (definition == of_cut)
        assert_true(qubo->parts[QUBO_B].per_value <= 10);
    instance_free(instance);
}

/* `gap` is 0 to list the diagonal and 1 to leave it out. */
static void append_lines(char *text, const Weights *weights, size_t first, size_t gap)
{
    for (size_t i = 0; i < BITS; i++)
        for (size_t j = i + gap; j < BITS; j++)
            text_append(text, TEXT_SIZE, "%zu %zu %g\n", i + first, j + first, weights->of[i][j]);
}

static void lines_of_terms_mean_what_their_formats_say(void **state)
{
    (void)state;
    static const struct {
        const char *header, *flags;
        size_t first, gap;
        Definition definition;
        bool maximised;
    } formats[] = {
        {"", "", 0, 0, of_bits, false},
        {"p qubo 0 6 6 15\n", "qubo=@matrix maximise=1", 0, 0, of_bits, true},
        {"# vartype=SPIN\n", "", 0, 0, of_spins, false},
        {"6 15 \n", "", 1, 1, of_cut, true},
        {"# with loops\n6 21\n", "cut=@matrix", 1, 0, of_cut, true},
        {"6 21\n", "qubo=@matrix", 1, 0, of_symmetric, false},
        {" 1\n 6 21\n", "", 1, 0, of_symmetric, true},
        {"2\n2 1\n1 2 7\n6 21\n", "sheet=2", 1, 0, of_symmetric, true},
    };
    for (size_t i = 0; i < 5 * COUNT_OF(formats); i++) {
        size_t format = i % COUNT_OF(formats);
        Weights weights = draw_weights(i);
        char text[TEXT_SIZE];
        text_format(text, sizeof text, "%s", formats[format].header);
        append_lines(text, &weights, formats[format].first, formats[format].gap);
        assert_defined_by(text, formats[format].flags, &weights, formats[format].definition,
                          formats[format].maximised);
    }
}

static void a_cut_and_its_mirror_image_weigh_exactly_the_same(void **state)
{
    (void)state;
    Random random = {4};
    for (int exponent = -30; exponent <= 13; exponent++) {
        char text[TEXT_SIZE] = "6 15\n";
        for (size_t i = 1; i <= BITS; i++)
            for (size_t j = i + 1; j <= BITS; j++)
                text_append(text, sizeof text, "%zu %zu %.17g\n", i, j,
                            pow(10, exponent) * random_normal(&random));
        Instance *instance = loading_text(text, "");
        for (unsigned side = 0; side < 1U << BITS; side++)
            assert_near(value_of(instance->qubo, 0, side),
                        value_of(instance->qubo, 0, side ^ ((1U << BITS) - 1)), 0);
        instance_free(instance);
    }
}

/* Each row is in Python's order. The files list them in another. */
static const char *const LABELS[][BITS] = {
    {"0", "1", "2", "3", "4", "5"},
    {"-3", "2", "9", "10", "10.5", "1e7"},
    {"\"A\"", "\"x\"", "\"x \\\"1\"", "\"x10\"", "\"x2\"", "\"\\u00e9\""},
    {"[0, 9]", "[0,10]", "[0, 10, 1]", "[2, \"a\"]", "[2, \"b]\"]", "[11, 0]"},
};
static const size_t LISTED[BITS] = {3, 0, 5, 1, 4, 2};

static void a_graph_has_its_nodes_in_order_of_id(void **state)
{
    (void)state;
    for (size_t set = 0; set < COUNT_OF(LABELS); set++) {
        Weights weights = draw_weights(set);
        char text[TEXT_SIZE] = "{\"graph\": {\"nodes\": 6}, \"nodes\": [";
        for (size_t i = 0; i < BITS; i++)
            text_append(text, sizeof text, "%s{\"id\": %s}", i ? ",\n" : "",
                        LABELS[set][LISTED[i]]);
        text_append(text, sizeof text, "], \"%s\": [", set % 2 ? "links" : "edges");
        for (size_t i = 0; i < BITS; i++)
            for (size_t j = i; j < BITS; j++)
                text_append(text, sizeof text, "%s{\"weight\": %g, \"source\": %s, \"target\": %s}",
                            j ? ", " : "", weights.of[i][j], LABELS[set][j], LABELS[set][i]);
        text_append(text, sizeof text, "]}");
        assert_defined_by(text, set % 2 ? "" : "cut=@matrix", &weights, of_cut, true);
    }
}

static void a_dimod_model_has_its_variables_in_order_of_label(void **state)
{
    (void)state;
    for (size_t set = 0; set < COUNT_OF(LABELS); set++) {
        Weights weights = draw_weights(set);
        char lists[5][TEXT_SIZE / 8] = {""};
        for (size_t a = 0; a < BITS; a++) {
            size_t i = LISTED[a];
            text_append(lists[0], sizeof *lists, ",%s", LABELS[set][i]);
            text_append(lists[1], sizeof *lists, ",%g", weights.of[i][i]);
            for (size_t b = a + 1; b < BITS; b++) {
                text_append(lists[2], sizeof *lists, ",%zu", a);
                text_append(lists[3], sizeof *lists, ",%zu", b);
                text_append(lists[4], sizeof *lists, ",%g",
                            weights.of[size_min(i, LISTED[b])][size_max(i, LISTED[b])]);
            }
        }
        char text[TEXT_SIZE];
        text_format(
            text, sizeof text,
            "{\"variable_labels\": [%s], \"linear_biases\": [%s], \"quadratic_head\": [%s],"
            "\"quadratic_tail\": [%s], \"quadratic_biases\": [%s], \"variable_type\": \"%s\"}",
            lists[0] + 1, lists[1] + 1, lists[2] + 1, lists[3] + 1, lists[4] + 1,
            set % 2 ? "SPIN" : "BINARY");
        assert_defined_by(text, set < 2 ? "" : "qubo=@matrix", &weights,
                          set % 2 ? of_spins : of_bits, false);
    }
}

static void objectives_come_in_the_order_of_their_flags(void **state)
{
    (void)state;
    support_write("cut", GSET);
    support_write("dimod", DIMOD("2, 0", "10, 100", "0", "1", "1000"));
    support_write("whole", "p MUBQP 0 1 3 1\np matrices\n1\n2\n3\n4\n5\n6\n7\n8\n9\n");
    support_write("G", "c constant 1\n0 0 -1\n");
    Instance *instance = loading_path(NULL, "qubo=@dimod cut=@cut qubo=@whole constraint=@G");
    require(instance->qubo->objective_count == 3 && qubo_is_constrained(instance->qubo));
    assert_near(value_of(instance->qubo, 0, 5), 1110.5, 0);
    assert_near(value_of(instance->qubo, 1, 5), 3.5, 0);
    assert_near(value_of(instance->qubo, 2, 5), 20, 0);
    instance_free(instance);
    instance = loading_path(NULL, "qubo=@dimod cut=@cut qubo=@whole objectives=3,1");
    assert_true(instance->qubo->maximised[0] && !instance->qubo->maximised[1]);
    assert_near(value_of(instance->qubo, 1, 5), 1110.5, 0);
    instance_free(instance);
}

/* Of the state with the first two bits set. `warning` is NULL if there must be none. */
static void assert_reads(const char *text, double value, const char *warning)
{
    Instance *instance = loading_text(text, "");
    require(instance->qubo);
    assert_near(value_of(instance->qubo, 0, 3), value, 0);
    assert_int_equal(loading_noted(instance, NOTE_WARNING, warning ? warning : ""),
                     warning != NULL);
    instance_free(instance);
}

static void only_a_whole_comment_counts(void **state)
{
    (void)state;
    assert_reads("c offset 1 is used for node numbers\n0 0 2\n", 2,
                 "line 1: this comment is ignored");
    assert_reads("c Constant 3-regular graph\n0 0 2\n", 2, NULL);
    assert_reads("c constant 1e3x\nc offsets\nc constant\nc offset -\n0 0 2\n", 2, NULL);
    assert_reads("# vartype=BINARY (converted from SPIN)\n0 0 2\n2 2 1\n", 2, NULL);
    assert_reads("# no vartype, so not SPIN\n0 0 2\n2 2 1\n", 2, NULL);
    assert_reads("# vartype=SPIN until last week\n0 0 2\n2 2 1\n", 2, "this comment is ignored");
    assert_reads("#vartype: SPIN \n0 0 2\n2 2 1\n", 1, NULL);
    assert_reads("% Energy offset = -1.5e1 \n0 0 2\n", -13, NULL);
    assert_reads("constant 4\n0 0 2\n", 6, NULL);
}

static void unusual_files_are_read_or_warned_of(void **state)
{
    (void)state;
    assert_reads("0 0 1e12\n0 1 1e-9\n", 1e12, "became 0");
    assert_reads("3 2\n1 3 1e12\n2 3 1e-9\n", 1e12, "became 0");
    assert_reads("{\"coeffs_obj_1\": [[20000000000000000000]]}", 2e19, "2^53");
    assert_reads("# made today\n// by hand\n\n{\"coeffs_obj_1\": [[1, 2], [0, 4]]}\n# end", 7,
                 NULL);
    assert_reads("2\n2 1\n1 2 7\n2 1\n1 2 9\n", 14, "holds 2 problems, and the first is read");
    assert_reads("1\n2 3\n1 2 7\n2 1 7\n2 2 1\n", 15, NULL);
    assert_reads(GRAPH("{\"id\": 0}, {\"id\": 1}, {\"id\": 2}", EDGE("1", "2")), 1, NULL);
}

static void tables_and_markets_of_whole_numbers_are_no_qubos(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "100 100 50\n101 99 52\n101 103 51\n104 102 55\n103 105 54\n", "1\n1 2\n1 1 1\n"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Instance *instance = loading_text(texts[i], "");
        assert_non_null(instance->market);
        instance_free(instance);
    }
}

static void bad_files_are_refused_with_the_cause(void **state)
{
    (void)state;
    static const char *const plain[][2] = {
        {"3 2\n1 2 5\n", "truncated: it has 1 of its 2 edges"},
        {"3 2\n1 2 5\n2 3", "truncated where a weight should be"},
        {"3 1\n1 2 5\n2 3 1\n", "line 3, column 1: there are more lines"},
        {"3 1\n0 2 5\n", "line 2, column 1: node 0 is not among the nodes 1 to 3"},
        {"1000001 1\n1 2 5\n", "1000001 nodes are not between 1 and the limit of 1000000"},
        {"3 2\n1 2 5\n2 2 1\n", "name it with --qubo or with --cut"},
        {"1\n2 2\n1 2 5\n", "truncated: it has 1 of its 2 terms"},
        {GRAPH("{\"id\": 1}, {\"id\": 1.0}", ""), "is listed twice"},
        {GRAPH("{\"id\": 1}, 2", ""), "node 2 has no \"id\""},
        {GRAPH("{\"id\": 1}", EDGE("1", "\"1\"")), "edge 1: \"1\" is not the id of a node"},
        {GRAPH("{\"id\": 1}", EDGE("1", "1, \"weight\": \"2\"")), "\"weight\" is not a number"},
        {"{\"nodes\": [], \"adjacency\": []}", "as networkx's node_link_data writes them"},
        {DIMOD("0, 1", "1", "", "", ""), "\"linear_biases\" has 1 items, but"},
        {DIMOD("0, 1", "1, 1", "0", "2", "1"), "interaction 1 joins 0 and 2"},
        {DIMOD("0", "null", "", "", ""), "\"linear_biases\", item 1: this is not a number"},
        {"{\"coeffs_obj_1\": [[1e999]]}", "row 1, column 1: this is not a number"},
        {"{\"coeffs_obj_1\": [[1]], \"coeffs_obj_1\": [[2]]}", "\"coeffs_obj_1\" is given twice"},
        {"{\"coeffs_obj_1\":\n[[1,]]}", "line 2, column 5: bad JSON"},
        {"{\"coeffs_obj_1\": [[1]]} {}", "line 1, column 25: bad JSON: more follows"},
        {"```json\n{\"coeffs_obj_1\": [[NaN]]}\n```",
         "line 2, column 20: bad JSON: NaN and Infinity"},
        {"{\"prices\": [1, 2]}", "a dimod model or a networkx graph"},
    };
    for (size_t i = 0; i < COUNT_OF(plain); i++)
        loading_refuses(plain[i][0], "", plain[i][1]);
    loading_refuses("1\n2 1\n1 2 5\n", "sheet=2", "it holds 1 problem, and none is number '2'");

    support_write("gset", GSET);
    support_write("larger", "4 1\n1 2\n");
    support_write("a", GRAPH("{\"id\": 0}, {\"id\": 1}", ""));
    support_write("b", GRAPH("{\"id\": 1}, {\"id\": 2}", ""));
    support_write("dimod", DIMOD("0", "1", "", "", ""));
    support_write("two", "{\"coeffs_obj_1\": [[1]], \"coeffs_obj_2\": [[1]]}");
    support_write("market", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 3\n");
    support_write("terms", "0 0 1\n0 1 1\n");
    static const char *const named[][2] = {
        {"cut=@gset cut=@larger", "gset has 3 bits, but"},
        {"cut=@a cut=@b", "do not name the same nodes"},
        {"qubo=@gset", "this is a graph; name it with --cut"},
        {"cut=@dimod", "not a graph; name it with --qubo"},
        {"cut=@terms", "the number of nodes and the number of edges should be here"},
        {"qubo=@two", "holds several matrices"},
        {"qubo=@market", "Matrix Market files are not read"},
        {"cut=@gset objectives=2", "only 1 objective"},
    };
    for (size_t i = 0; i < COUNT_OF(named); i++)
        loading_refuses(NULL, named[i][0], named[i][1]);
}

/* G48 is a torus of 50 by 60 nodes, whose published best cut takes all 6,000 edges. */
static void the_checkerboard_cuts_every_edge_of_g48(void **state)
{
    (void)state;
    Instance *instance = loading_path(support_data("gset/G48.txt").text, "");
    const Qubo *qubo = instance->qubo;
    require(qubo && qubo->bits == 3000);
    unsigned char bits[3000 / 8] = {0};
    for (size_t node = 1; node < qubo->bits; node++)
        if (!bits_get(bits, row_column(qubo_row(qubo, QUBO_B, node), 0)))
            bits_flip(bits, node);
    assert_near(qubo_value(qubo, QUBO_B, qubo_evaluate(qubo, QUBO_B, bits)), -6000, 0);
    instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_of_terms_mean_what_their_formats_say),
        cmocka_unit_test(a_cut_and_its_mirror_image_weigh_exactly_the_same),
        cmocka_unit_test(a_graph_has_its_nodes_in_order_of_id),
        cmocka_unit_test(a_dimod_model_has_its_variables_in_order_of_label),
        cmocka_unit_test(objectives_come_in_the_order_of_their_flags),
        cmocka_unit_test(only_a_whole_comment_counts),
        cmocka_unit_test(unusual_files_are_read_or_warned_of),
        cmocka_unit_test(tables_and_markets_of_whole_numbers_are_no_qubos),
        cmocka_unit_test(bad_files_are_refused_with_the_cause),
        cmocka_unit_test(the_checkerboard_cuts_every_edge_of_g48),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
