# Pseudo-random numbers, in the same sequences as glibc's.
#
# The generator is additive: x[n] = x[n - 31] + x[n - 3], modulo 2^32, with the last 31 values kept
# in a ring. All threads share the ring, so a mutex guards it. See rand_r.s for a generator that
# shares nothing.

        .equ    RING_LENGTH, 31
        .equ    SHORT_LAG, 3

        .equ    SEED_MULTIPLIER, 16807
        .equ    SEED_MODULUS, 0x7fffffff
        .equ    WARM_UP_STEPS, 10 * RING_LENGTH

        .equ    MUTEX_SIZE, 40

        .text
        .role   ordinary

# int rand(void)
# long random(void)
# Return the next number, from 0 to 2^31 - 1.
        .globl  rand
        .globl  random
rand:
random:
        pushq   %rbx
        leaq    ring_mutex(%rip), %rdi
        call    pthread_mutex_lock
        call    step
        movl    %eax, %ebx
        leaq    ring_mutex(%rip), %rdi
        call    pthread_mutex_unlock
        movl    %ebx, %eax
        shrl    $1, %eax                        # the lowest bit is the least random
        popq    %rbx
        ret

# void srand(unsigned seed)
# void srandom(unsigned seed)
# Start the sequence that belongs to seed. A program begins as if it had called srand(1).
        .globl  srand
        .globl  srandom
srand:
srandom:
        pushq   %rbx
        movslq  %edi, %rbx
        testq   %rbx, %rbx
        jnz     .Lseed
        movl    $1, %ebx                        # 0 would fill the ring with zeros
.Lseed:
        leaq    ring_mutex(%rip), %rdi
        call    pthread_mutex_lock

        # A simpler generator fills the ring: each value is the last one times a constant.
        leaq    ring(%rip), %rdi
        movl    $SEED_MODULUS, %esi
        xorl    %ecx, %ecx
.Lfill:
        movl    %ebx, (%rdi,%rcx,4)
        imulq   $SEED_MULTIPLIER, %rbx, %rax
        cqto
        idivq   %rsi
        leaq    (%rdx,%rsi), %rbx
        testq   %rdx, %rdx
        cmovnsq %rdx, %rbx                      # the remainder, made positive
        incl    %ecx
        cmpl    $RING_LENGTH, %ecx
        jb      .Lfill
        movl    $SHORT_LAG, oldest(%rip)

        # The first values still show the pattern of the filling, so throw them away.
        movl    $WARM_UP_STEPS, %ebx
.Lwarm_up:
        call    step
        decl    %ebx
        jnz     .Lwarm_up

        leaq    ring_mutex(%rip), %rdi
        call    pthread_mutex_unlock
        popq    %rbx
        ret

# static unsigned step(void)
# Replaces the oldest value in the ring with the next, and returns it. The caller holds the mutex.
step:
        leaq    ring(%rip), %rdi
        movl    oldest(%rip), %ecx
        movl    %ecx, %edx
        subl    $SHORT_LAG, %edx
        jae     .Ladd
        addl    $RING_LENGTH, %edx
.Ladd:
        movl    (%rdi,%rcx,4), %eax
        addl    (%rdi,%rdx,4), %eax
        movl    %eax, (%rdi,%rcx,4)
        incl    %ecx
        cmpl    $RING_LENGTH, %ecx
        jb      .Ladvance
        xorl    %ecx, %ecx
.Ladvance:
        movl    %ecx, oldest(%rip)
        ret

        .data
        .balign 8
ring_mutex:
        .zero   MUTEX_SIZE

# The generator as srand(1) leaves it. No start-up code runs that could compute it.
oldest:                                         # the index of x[n - 31]
        .long   SHORT_LAG
ring:
        .long   0x991539b1, 0x16a5bce3, 0x6774a4cd, 0x3e01511e, 0x4e508aaa, 0x61048c05
        .long   0xf5500617, 0x846b7115, 0x6a19892c, 0x896a97af, 0xdb48f936, 0x14898454
        .long   0x37ffd106, 0xb58bff9c, 0x59e17104, 0xcf918a49, 0x09378c83, 0x52c7a471
        .long   0x8d293ea9, 0x1f4fc301, 0xc3db71be, 0x39b44e1c, 0xf8a44ef9, 0x4c8b80b1
        .long   0x19edc328, 0x87bf4bdd, 0xc9b240e5, 0xe9ee4b1b, 0x4382aee7, 0x535b6b41
        .long   0xf3bec5da
