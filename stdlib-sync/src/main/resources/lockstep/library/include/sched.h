#pragma once

#include <bits/lockstep_types.h>

int sched_yield(void);
