/* Elapsed time. */
#ifndef PARETOP_BASE_CLOCK_H
#define PARETOP_BASE_CLOCK_H

/* Seconds since an arbitrary moment; never goes back. */
double clock_now(void);

#endif
