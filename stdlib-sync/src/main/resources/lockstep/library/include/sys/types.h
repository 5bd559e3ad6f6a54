#pragma once

#include <bits/lockstep_integers.h>
#include <bits/lockstep_threads.h>
#include <bits/lockstep_types.h>

typedef int key_t;
typedef unsigned id_t;
typedef unsigned uid_t;
typedef unsigned gid_t;

#ifndef __STRICT_ANSI__
#include <sys/select.h>

typedef unsigned char u_char, u_int8_t;
typedef unsigned short u_short, ushort, u_int16_t;
typedef unsigned u_int, uint, u_int32_t;
typedef unsigned long u_long, ulong, u_int64_t;
#endif
