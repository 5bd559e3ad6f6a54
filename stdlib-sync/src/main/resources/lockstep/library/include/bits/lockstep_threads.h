/* The types of <pthread.h>, which <sys/types.h> also defines. All zeros is a valid mutex, condition or lock. */
#pragma once

typedef unsigned long pthread_t;
typedef volatile int pthread_spinlock_t;
typedef unsigned pthread_key_t;
typedef int pthread_once_t;

typedef struct { long __words[7]; } pthread_attr_t;
typedef struct { long __words[5]; } pthread_mutex_t;
typedef struct { long __words[6]; } pthread_cond_t;
typedef struct { long __words[7]; } pthread_rwlock_t;
typedef struct { long __words[4]; } pthread_barrier_t;

typedef struct { int __word; } pthread_mutexattr_t;
typedef struct { int __word; } pthread_condattr_t;
typedef struct { long __word; } pthread_rwlockattr_t;
typedef struct { int __word; } pthread_barrierattr_t;
