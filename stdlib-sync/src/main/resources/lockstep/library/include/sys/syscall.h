/* The system calls that Lockstep's kernel has, by Linux's numbers. */
#pragma once

#ifdef __riscv
#define __LOCKSTEP_CALL(x86, riscv) riscv
#else
#define __LOCKSTEP_CALL(x86, riscv) x86
#define SYS_open 2
#define SYS_time 201
#endif

#define SYS_read __LOCKSTEP_CALL(0, 63)
#define SYS_write __LOCKSTEP_CALL(1, 64)
#define SYS_close __LOCKSTEP_CALL(3, 57)
#define SYS_lseek __LOCKSTEP_CALL(8, 62)
#define SYS_mmap __LOCKSTEP_CALL(9, 222)
#define SYS_mprotect __LOCKSTEP_CALL(10, 226)
#define SYS_munmap __LOCKSTEP_CALL(11, 215)
#define SYS_brk __LOCKSTEP_CALL(12, 214)
#define SYS_writev __LOCKSTEP_CALL(20, 66)
#define SYS_sched_yield __LOCKSTEP_CALL(24, 124)
#define SYS_nanosleep __LOCKSTEP_CALL(35, 101)
#define SYS_getpid __LOCKSTEP_CALL(39, 172)
#define SYS_exit __LOCKSTEP_CALL(60, 93)
#define SYS_gettimeofday __LOCKSTEP_CALL(96, 169)
#define SYS_gettid __LOCKSTEP_CALL(186, 178)
#define SYS_futex __LOCKSTEP_CALL(202, 98)
#define SYS_clock_gettime __LOCKSTEP_CALL(228, 113)
#define SYS_clock_getres __LOCKSTEP_CALL(229, 114)
#define SYS_clock_nanosleep __LOCKSTEP_CALL(230, 115)
#define SYS_exit_group __LOCKSTEP_CALL(231, 94)
#define SYS_openat __LOCKSTEP_CALL(257, 56)

#define __NR_gettid SYS_gettid
#define __NR_futex SYS_futex
