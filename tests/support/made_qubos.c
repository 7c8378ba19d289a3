#include "support/made_qubos.h"

#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "support/support.h"

typedef struct {
    char kind; /* 'p', 'f' or '/' */
    size_t ones;
    size_t size;
} Word;

static bool next_word(const char **text, Word *word)
{
    const char *start = *text + strspn(*text, " ");
    if (!*start)
        return false;
    char *end = NULL;
    bool lettered = *start == 'p' || *start == 'f';
    size_t number = strtoul(start + lettered, &end, 10);
    if (lettered)
        *word = (Word){*start, number, *start == 'p' ? number * number : number};
    else
        *word = (Word){'/', number, strtoul(end + 1, &end, 10)};
    *text = end;
    return true;
}

/* Adds weight (the sum of `count` bits, `stride` apart, - ones)^2. */
static void add_square(Qubo *qubo, const size_t *bits, size_t count, size_t stride, size_t ones,
                       double weight)
{
    for (size_t i = 0; i < count; i++)
        for (size_t j = i; j < count; j++)
            qubo_add(qubo, QUBO_G, bits[i * stride], bits[j * stride],
                     weight * (i == j ? 1 - 2 * (double)ones : 2));
    qubo->parts[QUBO_G].constant += weight * (double)(ones * ones);
}

static double draw_weight(const QuboRecipe *recipe, Random *random)
{
    return recipe->shuffled ? 0.25 * (double)(1 + random_below(random, 12)) : 1;
}

static void add_constraint(Qubo *qubo, const QuboRecipe *recipe, Random *random)
{
    size_t *order = memory_array(qubo->bits, sizeof(size_t));
    require(order);
    for (size_t i = 0; i < qubo->bits; i++) {
        size_t other = recipe->shuffled ? random_below(random, i + 1) : i;
        order[i] = order[other];
        order[other] = i;
    }
    const size_t *bits = order;
    Word word;
    for (const char *text = recipe->groups; next_word(&text, &word); bits += word.size) {
        if (word.kind == '/')
            add_square(qubo, bits, word.size, 1, word.ones, draw_weight(recipe, random));
        for (size_t line = 0, side = word.ones; word.kind == 'p' && line < side; line++) {
            add_square(qubo, bits + line * side, side, 1, 1, draw_weight(recipe, random));
            add_square(qubo, bits + line, side, side, 1, draw_weight(recipe, random));
        }
    }
    free(order);
}

static void add_objective(Qubo *qubo, QuboPart part, const QuboRecipe *recipe, Random *random)
{
    double scale = recipe->scale > 0 ? recipe->scale : 1;
    for (size_t i = 0; i < qubo->bits; i++) {
        size_t terms = recipe->degree > 0 ? 1 + recipe->degree / 2 : qubo->bits - i;
        for (size_t n = 0; n < terms; n++) {
            size_t j = n > 0 && recipe->degree > 0 ? random_below(random, qubo->bits) : i + n;
            qubo_add(qubo, part, i, j, scale * ((double)random_below(random, 201) - 100));
        }
    }
}

Qubo *made_qubo(QuboRecipe recipe)
{
    QuboShape shape = {.objectives = recipe.objectives > 0 ? recipe.objectives : 2,
                       .storage = recipe.storage};
    Word word;
    for (const char *text = recipe.groups; next_word(&text, &word); shape.bits += word.size)
        shape.constrained |= word.kind != 'f';
    Error error;
    Qubo *qubo = qubo_create(shape, &error);
    require(qubo);
    Random random = {recipe.seed};
    if (shape.constrained)
        add_constraint(qubo, &recipe, &random);
    for (size_t i = 0; i < shape.objectives; i++)
        add_objective(qubo, qubo_objective(i), &recipe, &random);
    return qubo;
}

Case made_qubo_case(Qubo *qubo)
{
    Error error;
    Instance *instance = memory_array(1, sizeof(Instance));
    require(instance && qubo_seal(qubo, &error));
    instance->qubo = qubo;
    Constraints unused = settings_default().constraints;
    Case made = {instance, problem_create(instance, &unused, "", NULL, &error)};
    require(made.problem);
    return made;
}
