/* What Lockstep has and a C library does not. This stands alone, so that it also goes with the host's headers. */
#pragma once

/* Two threads between these are a violation. The compiler moves no access past one, but they are no fence. */
#define critical_enter() __asm__ __volatile__("critical_enter" ::: "memory")
#define critical_exit() __asm__ __volatile__("critical_exit" ::: "memory")

/* The address is that of any 32-bit integer, atomic or not. */
long futex_wait(volatile void *__address, int __expected);
long futex_wake(volatile void *__address, int __count);

int gettid(void);
void park(void);
void setpark(void);
void unpark(int __tid);

int set_priority(int __tid, int __priority);
int get_priority(int __tid);

struct channel;
struct channel *channel_new(unsigned __capacity);
void channel_send(struct channel *, long __value);
long channel_receive(struct channel *);

/* Room for any of the locks below. It must start as zeros, as a global does. */
typedef struct {
    long __words[2048];
} __attribute__((__aligned__(64))) lockstep_lock_t;

/* Each thread passes an id of its own, counted from 0. */
#define __LOCKSTEP_LOCK(name)                    \
    void name##_acquire(void *__lock, long __id); \
    void name##_release(void *__lock, long __id)

#define __LOCKSTEP_LOCK_WITH_INIT(name)            \
    void name##_init(void *__lock, long __threads); \
    __LOCKSTEP_LOCK(name)

__LOCKSTEP_LOCK(amoswap);
__LOCKSTEP_LOCK(backoff);
__LOCKSTEP_LOCK(cas);
__LOCKSTEP_LOCK(futex);
__LOCKSTEP_LOCK(inherit);
__LOCKSTEP_LOCK(irq);
__LOCKSTEP_LOCK(kspin);
__LOCKSTEP_LOCK(lrsc);
__LOCKSTEP_LOCK(tas);
__LOCKSTEP_LOCK(ticket);
__LOCKSTEP_LOCK(ttas);
__LOCKSTEP_LOCK(twophase);
__LOCKSTEP_LOCK(yield);
__LOCKSTEP_LOCK_WITH_INIT(bakery);
__LOCKSTEP_LOCK_WITH_INIT(clh);
__LOCKSTEP_LOCK_WITH_INIT(dekker);
__LOCKSTEP_LOCK_WITH_INIT(fastpath);
__LOCKSTEP_LOCK_WITH_INIT(handoff);
__LOCKSTEP_LOCK_WITH_INIT(mcs);
__LOCKSTEP_LOCK_WITH_INIT(park);
__LOCKSTEP_LOCK_WITH_INIT(peterson);
