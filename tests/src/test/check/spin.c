/* A spinlock, a mutex and a semaphore each keep a counter right. */
#include <pthread.h>
#include <semaphore.h>

static pthread_spinlock_t spin;
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static sem_t semaphore;
static volatile int counts[3];

static void *count(void *unused) {
    if (pthread_spin_trylock(&spin) != 0) pthread_spin_lock(&spin);
    counts[0]++;
    pthread_spin_unlock(&spin);
    pthread_mutex_lock(&mutex);
    counts[1]++;
    pthread_mutex_unlock(&mutex);
    sem_wait(&semaphore);
    counts[2]++;
    sem_post(&semaphore);
    return unused;
}

int main(void) {
    pthread_t other;
    pthread_spin_init(&spin, PTHREAD_PROCESS_PRIVATE);
    sem_init(&semaphore, 0, 1);
    pthread_create(&other, NULL, count, NULL);
    count(NULL);
    pthread_join(other, NULL);
    return counts[0] + counts[1] + counts[2] - 6;
}
