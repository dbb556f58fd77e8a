// Prints the edge rates up to which the firmware counts exactly while it streams and drives.
#include <stdio.h>

#include "host.h"

static int limit(const char *image, double follower_share) {
    for (int rate = 40000;; rate += 1000) {
        Host *host = host_open(image);
        host_send(host, 'A', host->newest.time_us, 0);
        // Rates that differ a little make the edges meet each other and the latch at every phase.
        bool exact = host_counts_exactly(host, rate + 7, -follower_share * (rate + 61), 500);
        exact = exact && !host->missed_edges && host->lost == 0;
        host_close(host);
        if (!exact) {
            return rate - 1000;
        }
    }
}

int main(int count, char **arguments) {
    if (count != 2) {
        fprintf(stderr, "usage: limit IMAGE.hex\n");
        return 2;
    }
    printf("both encoders: exact up to %d edges a second each\n", limit(arguments[1], 1));
    printf("one encoder:   exact up to %d edges a second\n", limit(arguments[1], 0));
    return 0;
}
