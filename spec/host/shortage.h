/* An allocator for Lua that fails on request. */
#ifndef SPEC_SHORTAGE_H
#define SPEC_SHORTAGE_H

#include <stdbool.h>
#include <stdlib.h>

enum { NO_LIMIT = -1, FOR_GOOD = -1 };

static long allowed = NO_LIMIT,
            refusals = FOR_GOOD; /* that many allocations succeed, and then that many fail */
static bool refused;

static void *allocate(void *context, void *block, size_t old_size, size_t size) {
    (void)context;
    if (size == 0) {
        free(block);
        return NULL;
    }
    bool grows = !block || size > old_size;
    if (grows && allowed == 0 && refusals != 0) {
        refusals--;
        refused = true;
        return NULL;
    }
    allowed -= grows && allowed > 0;
    return realloc(block, size);
}

#endif
