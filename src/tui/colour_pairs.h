/* Pairs of ink and paper. alloc_pair does this since ncurses 6.1, but macOS's is older. */
#ifndef PARETOP_TUI_COLOUR_PAIRS_H
#define PARETOP_TUI_COLOUR_PAIRS_H

/* `used` belongs to the screen, and setting it to 0 frees all pairs. Gives pair 0 if none is left.
 */
short colour_pairs_find(int *used, int ink, int paper);

#endif
