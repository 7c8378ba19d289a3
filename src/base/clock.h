/* Elapsed time. */
#ifndef PARETOP_BASE_CLOCK_H
#define PARETOP_BASE_CLOCK_H

/* Seconds since an arbitrary moment; never goes back. */
double clock_now(void);

/* From now on the clock stands still while the process is suspended, by Ctrl-Z or SIGSTOP. It takes
 * over SIGCONT. Call it from the main thread. */
void clock_skip_suspensions(void);

#endif
