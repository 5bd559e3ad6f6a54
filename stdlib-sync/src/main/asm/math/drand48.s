# POSIX's 48-bit generator: x[n + 1] = multiplier * x[n] + addend, modulo 2^48.
#
# As in glibc, nothing guards the shared state, so threads that call drand48 race. Each can keep a
# state of its own, three shorts, and call erand48, nrand48 or jrand48 with that.

        .equ    USUAL_MULTIPLIER, 0x5deece66d
        .equ    USUAL_ADDEND, 11
        .equ    LOW_SEED, 0x330e

        .text
        .role   ordinary

# double drand48(void)
# double erand48(unsigned short state[3])
# Return the next number, from 0 up to but not including 1.
        .globl  drand48
        .globl  erand48
drand48:
        leaq    shared(%rip), %rdi
erand48:
        call    step
        shrq    $16, %rax
        cvtsi2sdq %rax, %xmm0
        mulsd   unit(%rip), %xmm0
        ret

# long lrand48(void)
# long nrand48(unsigned short state[3])
# Return the next number, from 0 to 2^31 - 1.
        .globl  lrand48
        .globl  nrand48
lrand48:
        leaq    shared(%rip), %rdi
nrand48:
        call    step
        shrq    $33, %rax
        ret

# long mrand48(void)
# long jrand48(unsigned short state[3])
# Return the next number, from -2^31 to 2^31 - 1.
        .globl  mrand48
        .globl  jrand48
mrand48:
        leaq    shared(%rip), %rdi
jrand48:
        call    step
        sarq    $32, %rax
        ret

# void srand48(long seed)
# Starts the sequence that belongs to the low 32 bits of seed.
        .globl  srand48
srand48:
        movw    $LOW_SEED, shared(%rip)
        movl    %edi, shared+2(%rip)
        jmp     use_usual_constants

# unsigned short *seed48(unsigned short state[3])
# Replaces the shared state, and returns the address of a copy of the old one.
        .globl  seed48
seed48:
        movq    shared(%rip), %rax
        movq    %rax, previous(%rip)
        call    replace_state
        leaq    previous(%rip), %rax
        jmp     use_usual_constants

# void lcong48(unsigned short values[7])
# Takes three shorts for the shared state, three for the multiplier, and one for the addend.
        .globl  lcong48
lcong48:
        movq    6(%rdi), %rax                   # what lies above the multiplier's 48 bits does not matter
        movq    %rax, multiplier(%rip)
        shrq    $48, %rax
        movq    %rax, addend(%rip)
        jmp     replace_state

# static void replace_state(unsigned short state[3])
replace_state:
        movl    (%rdi), %eax
        movl    %eax, shared(%rip)
        movzwl  4(%rdi), %eax
        movw    %ax, shared+4(%rip)
        ret

# static void use_usual_constants(void)
use_usual_constants:
        movabsq $USUAL_MULTIPLIER, %rdx
        movq    %rdx, multiplier(%rip)
        movq    $USUAL_ADDEND, addend(%rip)
        ret

# static unsigned long step(unsigned short state[3])
# Advances a state, and returns it in the top 48 bits.
step:
        movzwl  4(%rdi), %eax
        shlq    $32, %rax
        movl    (%rdi), %edx
        orq     %rdx, %rax
        imulq   multiplier(%rip), %rax
        addq    addend(%rip), %rax
        movl    %eax, (%rdi)
        movq    %rax, %rdx
        shrq    $32, %rdx
        movw    %dx, 4(%rdi)
        shlq    $16, %rax
        ret

        .section .rodata
        .balign 8
unit:
        .double 0x1p-48

        .data
        .balign 8
shared:
        .quad   0
previous:
        .quad   0
multiplier:
        .quad   USUAL_MULTIPLIER
addend:
        .quad   USUAL_ADDEND
