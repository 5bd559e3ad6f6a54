/* Allocation, growth, reuse and alignment of heap blocks, driven by rand. */
#include <assert.h>
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 24, STEPS = 300 };

struct block {
    unsigned char *bytes;
    size_t size;
};

static volatile unsigned seeds[] = {0, 1, 2024, 4000000000};
static volatile size_t too_large = SIZE_MAX / 2;

/* Passing through here keeps the compiler from deleting an allocation or assuming its result. */
static void *volatile observed;

static int misalignment(void *pointer, size_t alignment) {
    observed = pointer;
    return (int)((uintptr_t)observed % alignment);
}

static int holds(struct block block, int value) {
    for (size_t i = 0; i < block.size; i++) {
        if (block.bytes[i] != value) return 0;
    }
    return 1;
}

static void draw_numbers(void) {
    printf("unseeded %d\n", rand());
    for (int i = 0; i < 4; i++) {
        unsigned state = seeds[i];
        srand(state);
        printf("seed %u:", state);
        for (int j = 0; j < 4; j++) printf(" %d", rand());
        for (int j = 0; j < 3; j++) printf(" r%d", rand_r(&state));
        printf(", state %u\n", state);
    }
}

/* Each block is filled with its own number, so blocks that overlap spoil each other. */
static void churn(void) {
    struct block blocks[SLOTS] = {{0}};
    int intact = 0, zeroed = 0, misaligned = 0;
    for (int step = 1; step <= STEPS; step++) {
        int slot = rand() % SLOTS, action = rand() % 3;
        size_t size = 1 + rand() % 200;
        struct block *block = &blocks[slot];
        intact += holds(*block, slot + 1);
        if (action == 0) {
            block->bytes = realloc(block->bytes, size);
            if (size < block->size) block->size = size;
            intact += holds(*block, slot + 1);
        } else {
            free(block->bytes);
            block->bytes = action == 1 ? malloc(size) : calloc(size, 1);
        }
        assert(block->bytes != NULL);
        block->size = size;
        if (action == 2) zeroed += holds(*block, 0);
        misaligned += misalignment(block->bytes, 16) != 0;
        memset(block->bytes, slot + 1, size);
        if (step % 30 == 0) {
            printf("step %d: intact %d zeroed %d misaligned %d\n", step, intact, zeroed,
                   misaligned);
        }
    }
    for (int slot = 0; slot < SLOTS; slot++) free(blocks[slot].bytes);
}

static void grow(void) {
    long *values = NULL;
    for (size_t count = 1; count <= 16384; count *= 4) {
        values = realloc(values, count * sizeof *values);
        values[count - 1] = rand() - RAND_MAX / 2;
        printf("grown to %zu: %ld %ld\n", count, values[count / 4 - (count > 1)],
               labs(values[count - 1]));
    }
    free(values);
}

int main(void) {
    draw_numbers();
    churn();
    grow();
    for (size_t alignment = 8; alignment <= 4096; alignment *= 8) {
        void *first = aligned_alloc(alignment, alignment * 2), *second = NULL;
        int status = posix_memalign(&second, alignment, 100);
        printf("aligned to %zu: %d %d, status %d\n", alignment, misalignment(first, alignment),
               misalignment(second, alignment), status);
        free(first);
        free(second);
    }
    void *unused;
    printf("bad alignment, EINVAL %d\n", posix_memalign(&unused, seeds[2], 8) == EINVAL);
    observed = malloc(too_large);
    printf("huge malloc fails %d\n", observed == NULL);
    observed = calloc(too_large + 2, 2);
    printf("overflowing calloc fails %d\n", observed == NULL);
    return 0;
}
