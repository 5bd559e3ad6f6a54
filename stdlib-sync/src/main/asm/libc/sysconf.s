# What a program may ask about its machine and its surroundings.

        .include "errno.inc"

        .equ    _SC_CLK_TCK, 2
        .equ    _SC_PAGESIZE, 30
        .equ    _SC_SEM_VALUE_MAX, 33
        .equ    _SC_THREAD_STACK_MIN, 75
        .equ    _SC_NPROCESSORS_CONF, 83
        .equ    _SC_NPROCESSORS_ONLN, 84
        .equ    _SC_LEVEL1_DCACHE_LINESIZE, 190

        .equ    PAGE_BYTES, 4096

        .equ    ENTRY_NAME, 0
        .equ    ENTRY_VALUE, 4
        .equ    ENTRY_SIZE, 8

        .text
        .role   ordinary

# long sysconf(int name)
# Returns the value for one of the names above. For any other, returns -1 and sets errno to EINVAL.
        .globl  sysconf
        .globl  __sysconf
sysconf:
__sysconf:
        cmpl    $_SC_NPROCESSORS_CONF, %edi
        je      .Lcount_processors
        cmpl    $_SC_NPROCESSORS_ONLN, %edi
        je      .Lcount_processors
        leaq    settings(%rip), %rcx
        leaq    settings_end(%rip), %rdx
.Lnext_setting:
        movslq  ENTRY_VALUE(%rcx), %rax
        cmpl    %edi, ENTRY_NAME(%rcx)
        je      .Ldone
        addq    $ENTRY_SIZE, %rcx
        cmpq    %rdx, %rcx
        jne     .Lnext_setting
        movl    $EINVAL, %fs:THREAD_ERRNO
        movq    $-1, %rax
.Ldone:
        ret

# int get_nprocs(void)
# int get_nprocs_conf(void)
# Return the number of cores.
        .globl  get_nprocs
        .globl  get_nprocs_conf
get_nprocs:
get_nprocs_conf:
.Lcount_processors:
        movl    $SYS_processors, %eax
        syscall
        ret

# int getpagesize(void)
        .globl  getpagesize
getpagesize:
        movl    $PAGE_BYTES, %eax
        ret

# char *getenv(const char *name)
# Returns NULL: a guest's environment is empty.
        .globl  getenv
getenv:
        xorl    %eax, %eax
        ret

        .section .rodata
        .balign 4
settings:
        .long   _SC_CLK_TCK, 100
        .long   _SC_PAGESIZE, PAGE_BYTES
        .long   _SC_SEM_VALUE_MAX, 0x7fffffff
        .long   _SC_THREAD_STACK_MIN, 16384
        .long   _SC_LEVEL1_DCACHE_LINESIZE, 64
settings_end:
