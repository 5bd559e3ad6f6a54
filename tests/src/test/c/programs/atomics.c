/* Every __sync and __atomic builtin at every width, on one thread. */
#include <stdint.h>
#include <stdio.h>

#define NOINLINE __attribute__((noinline))
#define ORDER __ATOMIC_SEQ_CST

static volatile uint64_t seed = 0x9e3779b97f4a7c15;

/* Prints what the operation returned and what it left in memory. */
#define SHOW(operation) do { \
    long long result = (long long)(operation); \
    printf("  %s = %lld, cell %lld\n", #operation, result, (long long)*cell); \
} while (0)

#define EXERCISE(type) \
static NOINLINE void exercise_##type(type *cell, type a, type b) { \
    SHOW(__sync_fetch_and_add(cell, a)); \
    SHOW(__sync_fetch_and_sub(cell, b)); \
    SHOW(__sync_fetch_and_or(cell, a)); \
    SHOW(__sync_fetch_and_and(cell, b)); \
    SHOW(__sync_fetch_and_xor(cell, a)); \
    SHOW(__sync_add_and_fetch(cell, b)); \
    SHOW(__sync_sub_and_fetch(cell, 1) == 0); \
    SHOW(__sync_xor_and_fetch(cell, b)); \
    SHOW(__sync_lock_test_and_set(cell, a)); \
    SHOW(__sync_val_compare_and_swap(cell, b, 1)); \
    SHOW(__sync_val_compare_and_swap(cell, a, b)); \
    SHOW(__sync_bool_compare_and_swap(cell, a, 2)); \
    SHOW(__sync_bool_compare_and_swap(cell, b, a)); \
    SHOW((__sync_lock_release(cell), 0)); \
    SHOW((__atomic_store_n(cell, a, ORDER), 0)); \
    SHOW(__atomic_load_n(cell, __ATOMIC_ACQUIRE)); \
    SHOW(__atomic_exchange_n(cell, b, ORDER)); \
    SHOW(__atomic_fetch_nand(cell, a, ORDER)); \
    SHOW(__atomic_or_fetch(cell, b, __ATOMIC_RELAXED)); \
    SHOW(__atomic_and_fetch(cell, a, __ATOMIC_ACQ_REL)); \
    SHOW((__atomic_fetch_add(cell, 1, ORDER), 0)); \
    SHOW((__atomic_fetch_sub(cell, a, ORDER), 0)); \
    SHOW((__atomic_fetch_or(cell, 0x11, ORDER), 0)); \
    SHOW((__atomic_fetch_and(cell, b, ORDER), 0)); \
    SHOW((__atomic_fetch_xor(cell, a, ORDER), 0)); \
    SHOW((__atomic_fetch_or(cell, 8, ORDER) & 8) != 0); \
    SHOW((__atomic_fetch_xor(cell, 4, ORDER) & 4) != 0); \
    SHOW((__atomic_fetch_and(cell, (type)~8, ORDER) & 8) != 0); \
    type expected = *cell ^ 1; \
    SHOW(__atomic_compare_exchange_n(cell, &expected, a, 0, ORDER, ORDER)); \
    SHOW(expected); \
    SHOW(__atomic_compare_exchange_n(cell, &expected, a, 0, ORDER, ORDER)); \
} \
static void run_##type(void) { \
    /* The neighbours show a write of the wrong width. */ \
    type cells[3] = {11, (type)(seed >> 3), 22}; \
    puts(#type); \
    exercise_##type(&cells[1], (type)seed, (type)(seed * seed)); \
    printf("  neighbours %d %d\n", (int)cells[0], (int)cells[2]); \
}

EXERCISE(int8_t)
EXERCISE(uint8_t)
EXERCISE(int16_t)
EXERCISE(uint16_t)
EXERCISE(int32_t)
EXERCISE(uint32_t)
EXERCISE(int64_t)

int main(void) {
    run_int8_t();
    run_uint8_t();
    run_int16_t();
    run_uint16_t();
    __sync_synchronize();
    run_int32_t();
    run_uint32_t();
    __atomic_thread_fence(ORDER);
    run_int64_t();

    static unsigned char flag;
    printf("test_and_set clear %d\n", __atomic_test_and_set(&flag, ORDER));
    printf("test_and_set set %d\n", __atomic_test_and_set(&flag, ORDER));
    __atomic_clear(&flag, ORDER);
    printf("cleared %d\n", flag);
    return 0;
}
