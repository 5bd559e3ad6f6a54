/* A buffered channel keeps order as its ring wraps, and an unbuffered send waits for its receiver. */
#include <assert.h>
#include <pthread.h>

void *channel_new(unsigned capacity);
void channel_send(void *channel, long value);
long channel_receive(void *channel);

static void *buffered, *unbuffered;
static volatile int is_receiving;

static void *produce(void *unused) {
    for (long item = 1; item <= 3; item++) channel_send(buffered, item);
    channel_send(unbuffered, 4);
    assert(is_receiving);
    return unused;
}

int main(void) {
    pthread_t producer;
    buffered = channel_new(2);
    unbuffered = channel_new(0);
    pthread_create(&producer, NULL, produce, NULL);
    for (long item = 1; item <= 3; item++) assert(channel_receive(buffered) == item);
    is_receiving = 1;
    assert(channel_receive(unbuffered) == 4);
    return pthread_join(producer, NULL);
}
