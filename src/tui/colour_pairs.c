#include "tui/colour_pairs.h"

#include <curses.h>
#include <limits.h>

short colour_pairs_find(int *used, int ink, int paper)
{
    for (int pair = 1; pair <= *used; pair++) {
        short its_ink;
        short its_paper;
        if (pair_content((short)pair, &its_ink, &its_paper) == OK && its_ink == ink &&
            its_paper == paper)
            return (short)pair;
    }
    if (*used + 1 >= COLOR_PAIRS || *used == SHRT_MAX ||
        init_pair((short)(*used + 1), (short)ink, (short)paper) != OK)
        return 0;
    return (short)++*used;
}
