/* The share of the CPUs that Linux's control groups allow, as in a container or a batch job. */
#ifndef PARETOP_BASE_CPU_QUOTA_H
#define PARETOP_BASE_CPU_QUOTA_H

#include <stddef.h>

/* The tightest quota of this process's group and those above it, in CPUs and rounded up, or
 * SIZE_MAX if there is none. `root` is the folder that holds proc/ and sys/: "" for the real. */
size_t cpu_quota(const char *root);

#endif
