#include "base/random.h"

#include <math.h>
#include <time.h>
#include <unistd.h>

double random_normal(Random *random)
{
    double radius = sqrt(-2 * log(random_uniform(random)));
    return radius * cos(2 * M_PI * random_uniform(random));
}

uint64_t random_fresh_seed(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    uint64_t timestamp = random_derive((uint64_t)now.tv_sec, (uint64_t)now.tv_nsec);
    return random_derive(timestamp, (uint64_t)getpid()) % 1000000000;
}
