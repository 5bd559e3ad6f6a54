// Prints where the compiler put each of many expressions, beside the expression itself.
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>

struct node { long value; struct node *next; };
struct account { pthread_mutex_t lock; int balance; };
typedef struct { int id; volatile short flags[3]; } argument;

pthread_mutex_t forks[5];
struct account account, bank[2];
struct { int head; _Atomic int tail; long items[4]; sem_t slots; } queue;
struct { char tag; union { char small; long large; }; unsigned low : 8, high : 8; } mixed;
static int grid[2][3];
struct node *top;
unsigned char bytes[3];
__thread int mine[3];
__thread argument self;

__attribute__((noinline)) void say(const char *kind, const char *name, const volatile void *place, char *base, long size) {
    static const volatile void *volatile escaped;
    escaped = place;
    printf("%s %s %ld %ld %ld\n", kind, name, (char *) place - base, size, (long) __builtin_return_address(0));
}

static char *thread_block(void) {
    char *block;
#ifdef __riscv
    __asm__("mv %0, tp" : "=r"(block));
#else
    __asm__("movq %%fs:0, %0" : "=r"(block));
#endif
    return block;
}

#define GLOBAL(x) say("global", #x, &x, 0, sizeof x)
#define GIVEN(x) say("global", #x, &x, 0, 0)
#define INSIDE(x) say("global", #x, (char *) &x + 8, 0, 4)
#define THREAD(x) say("thread", #x, &x, thread_block(), sizeof x)
#define LOCAL(x) say("local", #x, &x, __builtin_dwarf_cfa(), sizeof x)

static inline void inlined(void) {
    long deep[2];
    LOCAL(deep[1]);
}

__attribute__((noinline)) int locals(int given) {
    static int count;
    int sum = given;
    argument args[2];
    GLOBAL(count);
#if !(__riscv && __OPTIMIZE__) // There, gcc's debug data leaves out a parameter's slot.
    LOCAL(given);
#endif
    LOCAL(sum);
    LOCAL(args[1].id);
    LOCAL(args[0].flags[2]);
    for (int i = 0; i < given; i++) {
        long first[4];
        LOCAL(first[3]);
    }
    if (given) {
        long second[4];
        LOCAL(second[3]);
    }
    inlined();
    return sum;
}

int main(int argc, char **argv) {
    GIVEN(forks[0]);
    GIVEN(forks[2]);
    INSIDE(forks[2]);
    GIVEN(account.lock);
    GIVEN(queue.slots);
    GLOBAL(bank[1].balance);
    GLOBAL(queue.head);
    GLOBAL(queue.tail);
    GLOBAL(queue.items[3]);
    GLOBAL(mixed.small);
    GLOBAL(mixed.large);
    GLOBAL(grid[1][2]);
    GLOBAL(top);
    GLOBAL(bytes[2]);
    THREAD(mine[1]);
    THREAD(self.flags[1]);
    return locals(argc) - argc;
}
