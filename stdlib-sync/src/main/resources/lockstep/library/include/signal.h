/* Lockstep has no signals. Programs include this for its types, or for nothing. */
#pragma once

#include <bits/lockstep_threads.h>
#include <bits/lockstep_types.h>

typedef int sig_atomic_t;
