#include "io/qubo/qubo_formats.h"

#include "base/memory.h"
#include "io/json/json_span.h"
#include "io/qubo/coeffs_json.h"
#include "io/qubo/dimod_json.h"
#include "io/qubo/edge_list.h"
#include "io/qubo/mubqp.h"
#include "io/qubo/node_link_json.h"
#include "io/qubo/term_list.h"

enum { MATRIX = NAMED_PLAINLY | NAMED_AS_MATRIX, GRAPH = NAMED_PLAINLY | NAMED_AS_GRAPH };

/* In the order in which they are tried. */
static const QuboFormat FORMATS[] = {
    {coeffs_recognises, MATRIX, .parse_whole = coeffs_parse},
    {dimod_recognises, MATRIX, .parse_matrix = dimod_parse},
    {node_link_recognises, GRAPH, .parse_matrix = node_link_parse},
    {span_recognises, MATRIX | GRAPH, .parse_whole = coeffs_parse},
    {mubqp_recognises, MATRIX, .parse_whole = mubqp_parse},
    {bqp_recognises, MATRIX, .parse_matrix = bqp_parse},
    {biq_mac_recognises, NAMED_AS_MATRIX, .parse_matrix = biq_mac_parse},
    {edge_list_recognises, GRAPH, .parse_matrix = edge_list_parse},
    {terms_recognises, MATRIX, .parse_matrix = terms_parse},
};

/* For a file that does not show its format: these say what is wrong with it. */
static const QuboFormat ANY_MATRIX = {.parse_matrix = terms_parse};
static const QuboFormat ANY_GRAPH = {.parse_matrix = edge_list_parse};

static const QuboFormat *recognise(const Source *source)
{
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (FORMATS[i].recognises(source))
            return &FORMATS[i];
    return NULL;
}

bool qubo_formats_recognise(const Source *source)
{
    return recognise(source) != NULL;
}

const QuboFormat *qubo_formats_find(const Source *source, FileNaming naming, Error *error)
{
    const QuboFormat *format = recognise(source);
    if (format && (format->namings & naming))
        return format;
    if (naming == NAMED_AS_GRAPH &&
        (!format || format->parse_matrix == biq_mac_parse || format->parse_matrix == terms_parse))
        return &ANY_GRAPH;
    if (!format)
        return &ANY_MATRIX;
    error_format(error, ERROR_FAILURE, "%s: %s", source->path,
                 naming == NAMED_AS_GRAPH    ? "this is a QUBO, not a graph; name it with --qubo"
                 : naming == NAMED_AS_MATRIX ? "this is a graph; name it with --cut"
                                             : "this could be a symmetric matrix, or a graph with "
                                               "loops; name it with --qubo or with --cut");
    return NULL;
}
