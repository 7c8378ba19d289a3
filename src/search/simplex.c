#include "search/simplex.h"

/* The gaps between sorted uniform numbers. */
Weighting simplex_draw(size_t objectives, Random *random)
{
    Weighting cuts = {{0}};
    for (size_t drawn = 0; drawn + 1 < objectives; drawn++) {
        double cut = random_uniform(random);
        size_t at = drawn;
        for (; at > 0 && cuts.f[at - 1] > cut; at--)
            cuts.f[at] = cuts.f[at - 1];
        cuts.f[at] = cut;
    }
    cuts.f[objectives - 1] = 1;
    for (size_t k = objectives - 1; k > 0; k--)
        cuts.f[k] -= cuts.f[k - 1];
    return cuts;
}

/* The ways to write `divisions` as an ordered sum of that many parts. */
static size_t lattice_size(size_t parts, size_t divisions)
{
    size_t size = 1;
    for (size_t i = 1; i < parts; i++)
        size = size * (divisions + i) / i;
    return size;
}

/* The `index`th point that is no corner, by rising first part, then second, and so on. */
static Weighting inner_point(size_t objectives, size_t divisions, size_t index)
{
    Weighting lambda = {{0}};
    double rest = 1;
    size_t left = divisions;
    for (size_t k = 0; k + 1 < objectives; k++) {
        size_t later = objectives - k - 1;
        size_t part = 0;
        for (;; part++) {
            size_t corners = left == divisions && part == 0 ? later : 0;
            size_t ways = lattice_size(later, left - part) - corners;
            if (index < ways)
                break;
            index -= ways;
        }
        left -= part;
        lambda.f[k] = (double)part / (double)divisions;
        rest -= lambda.f[k];
    }
    lambda.f[objectives - 1] = left > 0 ? rest : 0;
    return lambda;
}

Weighting simplex_lattice_point(size_t objectives, size_t count, size_t index)
{
    size_t divisions = 1;
    while (lattice_size(objectives, divisions + 1) <= count)
        divisions++;
    size_t size = lattice_size(objectives, divisions);
    if (index + objectives < size)
        return inner_point(objectives, divisions, index);
    /* The next lattice shares only the corners with this one. */
    size_t finer = lattice_size(objectives, divisions + 1) - objectives;
    size_t place = index + objectives - size;
    size_t places = count > size ? count - size : 1;
    return inner_point(objectives, divisions + 1, (2 * place + 1) * finer / (2 * places));
}
