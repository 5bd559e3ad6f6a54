// A lock-free stack that frees its nodes: use after free, ABA, and hazard pointers.
//
// To pop, read the top node A and its successor B, and swing `top` from A to B if it is still A.
// But another thread may pop A and free it first, and then to read A's successor is a fault:
//   $ lockstep check stack.c -D FREE_AT_ONCE
//   > violation (memory)
//   > freed by
//   ? 1
// It is tempting to excuse that read, since the compare-and-swap should then fail. It need not.
// The other thread pops B too, and pushes a new node, for which malloc hands out A's address. So
// `top` was A, then B, and is A again. The swap succeeds, and puts B, long gone, back on the stack.
// To get that far, excuse the stale read:
//   $ lockstep check stack.c -D FREE_AT_ONCE --ignore memory
//   > violation (assertion)
//   > the ABA problem
//   ? 1
// The repair is a hazard pointer. A thread announces the node that it is about to read, and nobody
// frees an announced node. So its address cannot come back either, and both bugs are gone:
//   $ lockstep check stack.c
//   > verified
//
// tagged_stack.s has ABA with no free, and another repair.

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#define THREADS 2
#define MOST_POPS 8

struct node {
    struct node *next;
    int value;
};

struct node *_Atomic top;
struct node *_Atomic hazard[THREADS]; // the node that each thread may be reading

// The nodes that a thread popped while another had announced them. A stack that lives long would
// try again now and then to free them.
_Thread_local struct node *retired[MOST_POPS];
_Thread_local int retired_count;

void push(int value) {
    struct node *node = malloc(sizeof *node);
    node->value = value;
    node->next = top;
    while (!atomic_compare_exchange_strong(&top, &node->next, node))
        ; // a failure has put the new top in node->next
}

// Returns the top node, which nobody will free until this thread's hazard pointer changes.
struct node *protect_top(int self) {
    struct node *node;
    do {
        node = top;
        hazard[self] = node; // an atomic store, so the next load cannot pass it
    } while (node != top); // it may have been freed before it was announced
    return node;
}

// Takes the top node off the stack, or returns NULL if there is none.
struct node *pop(int self) {
    struct node *node, *next;
    do {
        node = protect_top(self);
        if (node == NULL)
            return NULL;
        next = node->next;
    } while (!atomic_compare_exchange_strong(&top, &node, next));
    hazard[self] = NULL;
    return node;
}

// Frees a popped node, unless a thread may still read it.
void retire(struct node *node) {
#ifndef FREE_AT_ONCE
    for (int thread = 0; thread < THREADS; thread++) {
        if (hazard[thread] == node) {
            retired[retired_count++] = node;
            return;
        }
    }
#endif
    free(node);
}

// Retires what pop returned, and gives its value. No node counts as 0.
int use_up(struct node *node) {
    if (node == NULL)
        return 0;
    int value = node->value;
    retire(node);
    return value;
}

int taken;

void *take_one(void *unused) {
    taken = use_up(pop(1));
    return NULL;
}

// One thread takes a number, while main drops the second from the top. Each must end up in one place.
int main(void) {
    push(1);
    push(10);
    pthread_t thread;
    pthread_create(&thread, NULL, take_one, NULL);

    struct node *first = pop(0);
    struct node *second = pop(0);
    push(use_up(first));
    int dropped = use_up(second);

    pthread_join(thread, NULL);
    int left = top == NULL ? 0 : top->value;
    assert(taken + dropped + left == 11);
    return 0;
}
