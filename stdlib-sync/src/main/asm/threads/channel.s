# Channels: queues of 64-bit values between threads. A value may be the address of another channel.
#
# A buffered channel is the bounded buffer: one semaphore counts its free slots, and one its values.
# An unbuffered one has a single slot, and its sender also waits until the value has been taken.

        .equ    SLOTS, 0                        # three sem_t
        .equ    VALUES, 32
        .equ    TAKEN, 64
        .equ    MUTEX, 96                       # a futex lock, for the rest
        .equ    IS_BUFFERED, 100                # 32 bits each
        .equ    CAPACITY, 104
        .equ    HEAD, 108
        .equ    TAIL, 112
        .equ    RING, 120                       # 64 bits for each slot

        .text
        .role   synchronisation

# Calls a routine on one part of the channel in %rbx.
        .macro  on part, routine
        leaq    \part(%rbx), %rdi
        call    \routine
        .endm

# Leaves a place of the ring in %rcx, and moves it on.
        .macro  advance place
        movl    \place(%rbx), %ecx
        leal    1(%rcx), %eax
        xorl    %edx, %edx
        cmpl    CAPACITY(%rbx), %eax
        cmovel  %edx, %eax
        movl    %eax, \place(%rbx)
        .endm

        .macro  save_registers
        pushq   %rbx
        pushq   %rbp
        subq    $8, %rsp                        # align the stack for calls
        .endm

        .macro  restore_and_return
        addq    $8, %rsp
        popq    %rbp
        popq    %rbx
        ret
        .endm

# channel *channel_new(unsigned capacity)
# Returns a channel, or NULL if memory has run out. Capacity 0 makes it unbuffered. free disposes of
# one that no thread is using.
        .globl  channel_new
channel_new:
        save_registers
        movl    %edi, %ebp
        movl    $1, %edi
        leaq    RING+8(,%rbp,8), %rsi
        call    calloc
        movq    %rax, %rbx
        testq   %rax, %rax
        jz      .Lmade
        movl    %ebp, IS_BUFFERED(%rbx)
        cmpl    $1, %ebp
        adcl    $0, %ebp                        # 0 becomes 1
        movl    %ebp, CAPACITY(%rbx)
        xorl    %esi, %esi
        movl    %ebp, %edx
        on      SLOTS, sem_init
.Lmade:
        movq    %rbx, %rax
        restore_and_return

# void channel_send(channel *channel, long value)
# Waits for room; if the channel is unbuffered, until the value has been received.
        .globl  channel_send
channel_send:
        .verb   send
        save_registers
        movq    %rdi, %rbx
        movq    %rsi, %rbp
        on      SLOTS, sem_wait
        on      MUTEX, futex_acquire
        advance TAIL
        movq    %rbp, RING(%rbx,%rcx,8)
        on      MUTEX, futex_release
        on      VALUES, sem_post
        cmpl    $0, IS_BUFFERED(%rbx)
        jne     .Lsent
        on      TAKEN, sem_wait
        on      SLOTS, sem_post                 # only now, so that TAKEN is for this sender alone
.Lsent:
        restore_and_return

# long channel_receive(channel *channel)
# Waits for a value, and returns the oldest.
        .globl  channel_receive
channel_receive:
        .verb   receive
        save_registers
        movq    %rdi, %rbx
        on      VALUES, sem_wait
        on      MUTEX, futex_acquire
        advance HEAD
        movq    RING(%rbx,%rcx,8), %rbp
        on      MUTEX, futex_release
        leaq    SLOTS(%rbx), %rdi
        leaq    TAKEN(%rbx), %rax
        cmpl    $0, IS_BUFFERED(%rbx)
        cmoveq  %rax, %rdi
        call    sem_post
        movq    %rbp, %rax
        restore_and_return
