/* Spinlocks, contended atomic counters and a compare-and-swap stack, shared by six threads. */
#include <pthread.h>
#include <sched.h>
#include <stdio.h>

enum { THREADS = 6, ROUNDS = 50 };

struct node {
    struct node *next;
    long value;
};

/* No node is pushed twice, so the stack is safe from the ABA problem. */
static struct node nodes[THREADS][ROUNDS], *top;
static int spinlock;
static unsigned next_ticket, now_serving, arrived;
static long under_spinlock, under_ticket, popped_sum;
static unsigned char bytes[2];
static unsigned short halves[2];
static unsigned visitors;
static unsigned long mixed;

static void push(struct node *node) {
    do {
        node->next = __atomic_load_n(&top, __ATOMIC_RELAXED);
    } while (!__sync_bool_compare_and_swap(&top, node->next, node));
}

static struct node *pop(void) {
    struct node *node = __atomic_load_n(&top, __ATOMIC_ACQUIRE);
    while (node && !__atomic_compare_exchange_n(&top, &node, node->next, 1, __ATOMIC_ACQ_REL,
                                                __ATOMIC_ACQUIRE)) {
    }
    return node;
}

static void *work(void *argument) {
    long id = (long)argument;
    __atomic_fetch_add(&arrived, 1, __ATOMIC_SEQ_CST);
    while (__atomic_load_n(&arrived, __ATOMIC_ACQUIRE) < THREADS) sched_yield();

    for (int round = 0; round < ROUNDS; round++) {
        while (__sync_lock_test_and_set(&spinlock, 1)) sched_yield();
        under_spinlock += id + round;
        __sync_lock_release(&spinlock);

        if (round % 10 == 0) {
            unsigned ticket = __sync_fetch_and_add(&next_ticket, 1);
            while (__atomic_load_n(&now_serving, __ATOMIC_ACQUIRE) != ticket) sched_yield();
            under_ticket += id * round;
            __atomic_store_n(&now_serving, ticket + 1, __ATOMIC_RELEASE);
        }

        __sync_fetch_and_add(&bytes[id % 2], 3 + id);
        __sync_fetch_and_sub(&halves[id % 2], 1000 + id);
        __atomic_fetch_or(&visitors, 1u << (id * 5), __ATOMIC_RELAXED);
        __atomic_fetch_xor(&mixed, (id * ROUNDS + round) * 0x9e3779b97f4a7c15, __ATOMIC_RELAXED);

        nodes[id][round].value = id * 1000 + round;
        push(&nodes[id][round]);
        if (round % 2) __sync_fetch_and_add(&popped_sum, pop()->value);
    }
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    for (long i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, work, (void *)i);
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);

    int left = 0;
    for (struct node *node = pop(); node; node = pop()) {
        popped_sum += node->value;
        left++;
    }
    printf("spinlock %ld\n", under_spinlock);
    printf("ticket lock %ld, served %u\n", under_ticket, now_serving);
    printf("bytes %d %d\n", bytes[0], bytes[1]);
    printf("halves %d %d\n", halves[0], halves[1]);
    printf("or %x\n", visitors);
    printf("xor %lx\n", mixed);
    printf("stack: %d left, sum %ld\n", left, popped_sum);
    return 0;
}
