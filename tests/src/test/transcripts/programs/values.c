// Variables of many types, and calls and loops of many shapes, to step through and print.
#include <stdlib.h>

struct node {
    int key;
    struct node *next;
};

struct table {
    char name[8];
    unsigned char flags;
    short grid[2][3];
    union {
        long whole;
        unsigned halves[2];
    };
    struct node *first;
} table = {"keys", 200, {{1, 2, 3}, {-4, 5, 6}}, {-2}, NULL};

__thread int calls = 7;

static int twice(int x) { return 2 * x; }

static int factorial(int n) {
    if (n <= 1)
        return 1;
    return n * factorial(n - 1);
}

static void push(struct table *t, int key) {
    static unsigned pushed;
    struct node *fresh = malloc(sizeof *fresh);
    fresh->key = key;
    fresh->next = t->first;
    t->first = fresh;
    pushed++;
    calls++;
}

int main(void) {
    int squares[4] = {0};
    const char *word = "a\tb";
    for (int i = 0; i < 4; i++) {
        squares[i] = i * i;

        push(&table, twice(i));
    }
    int sum = 0;
    for (struct node *p = table.first; p; p = p->next) sum += p->key;
    while (sum > 9)
        sum -= factorial(3);
    return sum + word[0] - squares[0] - 103;
}
