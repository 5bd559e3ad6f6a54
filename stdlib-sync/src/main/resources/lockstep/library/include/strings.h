#pragma once

#include <bits/lockstep_types.h>

void bzero(void *, size_t);
int bcmp(const void *, const void *, size_t);
int strcasecmp(const char *, const char *);
int ffs(int);
int ffsl(long);
