// What the primitives in this folder are built from. Each file has right ones first, and then wrong ones.
#include <limits.h>
#include <pthread.h>
#include <semaphore.h>

long futex_wait(volatile int *address, int expected);
long futex_wake(volatile int *address, int count);

#define ADD(word, more) __atomic_fetch_add(word, more, __ATOMIC_SEQ_CST)
#define SWAP(word, value) __atomic_exchange_n(word, value, __ATOMIC_SEQ_CST)
#define REPLACE(word, old, new) __sync_bool_compare_and_swap(word, old, new)
#define LOCK pthread_mutex_lock
#define UNLOCK pthread_mutex_unlock
