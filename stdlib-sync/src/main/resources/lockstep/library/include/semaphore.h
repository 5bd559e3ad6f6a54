#pragma once

#include <sys/types.h>

typedef struct { long __words[4]; } sem_t;

int sem_init(sem_t *, int, unsigned);
int sem_wait(sem_t *);
int sem_trywait(sem_t *);
int sem_post(sem_t *);
int sem_getvalue(sem_t *, int *);
int sem_destroy(sem_t *);
