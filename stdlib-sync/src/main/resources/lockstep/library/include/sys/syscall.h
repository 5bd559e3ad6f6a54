/* The system calls that Lockstep's kernel has, by Linux's numbers. A .S file may be for 32-bit x86. */
#pragma once

#if defined __riscv
#define __LOCKSTEP_CALL(x86, i386, riscv) riscv
#elif defined __i386__
#define __LOCKSTEP_CALL(x86, i386, riscv) i386
#define __NR_mmap2 192
#define SYS_mmap2 __NR_mmap2
#else
#define __LOCKSTEP_CALL(x86, i386, riscv) x86
#endif

#ifndef __riscv
#define SYS_open __LOCKSTEP_CALL(2, 5, none)
#define SYS_time __LOCKSTEP_CALL(201, 13, none)
#define __NR_open SYS_open
#define __NR_time SYS_time
#endif

#define SYS_read __LOCKSTEP_CALL(0, 3, 63)
#define SYS_write __LOCKSTEP_CALL(1, 4, 64)
#define SYS_close __LOCKSTEP_CALL(3, 6, 57)
#define SYS_lseek __LOCKSTEP_CALL(8, 19, 62)
#define SYS_mmap __LOCKSTEP_CALL(9, 90, 222)
#define SYS_mprotect __LOCKSTEP_CALL(10, 125, 226)
#define SYS_munmap __LOCKSTEP_CALL(11, 91, 215)
#define SYS_brk __LOCKSTEP_CALL(12, 45, 214)
#define SYS_writev __LOCKSTEP_CALL(20, 146, 66)
#define SYS_sched_yield __LOCKSTEP_CALL(24, 158, 124)
#define SYS_nanosleep __LOCKSTEP_CALL(35, 162, 101)
#define SYS_getpid __LOCKSTEP_CALL(39, 20, 172)
#define SYS_exit __LOCKSTEP_CALL(60, 1, 93)
#define SYS_gettimeofday __LOCKSTEP_CALL(96, 78, 169)
#define SYS_gettid __LOCKSTEP_CALL(186, 224, 178)
#define SYS_futex __LOCKSTEP_CALL(202, 240, 98)
#define SYS_clock_gettime __LOCKSTEP_CALL(228, 265, 113)
#define SYS_clock_getres __LOCKSTEP_CALL(229, 266, 114)
#define SYS_clock_nanosleep __LOCKSTEP_CALL(230, 267, 115)
#define SYS_exit_group __LOCKSTEP_CALL(231, 252, 94)
#define SYS_openat __LOCKSTEP_CALL(257, 295, 56)

#define __NR_read SYS_read
#define __NR_write SYS_write
#define __NR_close SYS_close
#define __NR_lseek SYS_lseek
#define __NR_mmap SYS_mmap
#define __NR_mprotect SYS_mprotect
#define __NR_munmap SYS_munmap
#define __NR_brk SYS_brk
#define __NR_writev SYS_writev
#define __NR_sched_yield SYS_sched_yield
#define __NR_nanosleep SYS_nanosleep
#define __NR_getpid SYS_getpid
#define __NR_exit SYS_exit
#define __NR_gettimeofday SYS_gettimeofday
#define __NR_gettid SYS_gettid
#define __NR_futex SYS_futex
#define __NR_clock_gettime SYS_clock_gettime
#define __NR_clock_getres SYS_clock_getres
#define __NR_clock_nanosleep SYS_clock_nanosleep
#define __NR_exit_group SYS_exit_group
#define __NR_openat SYS_openat
