# Thread-specific data: a key names one pointer in every thread.
#
# All threads share the table of keys, and each has slots of its own for the values. To delete a key
# visits no thread. Instead a key has a generation, which is odd while it is in use, and a value
# counts only if it was set in the present one.
#
# The first slots are thread-local variables. A thread that sets a later key gets a block for those.

        .include "../libc/errno.inc"

        .equ    KEYS, 1024
        .equ    NEAR_KEYS, 8
        .equ    DESTRUCTOR_ROUNDS, 4

        .equ    KEY_GENERATION, 0
        .equ    KEY_DESTRUCTOR, 8

        .equ    SLOT_GENERATION, 0
        .equ    SLOT_VALUE, 8

        .equ    ENTRY_SHIFT, 4                  # a key and a slot have 16 bytes each

        .text
        .role   synchronisation, records

# int pthread_key_create(pthread_key_t *key, void (*destructor)(void *))
# Makes a key whose value is NULL in every thread. A thread that ends with another value calls the
# destructor on it, unless that is NULL. Returns 0, or EAGAIN if all keys are in use.
        .globl  pthread_key_create
pthread_key_create:
        xorl    %r8d, %r8d
        leaq    keys(%rip), %rdx
.Ltry_key:
        lock btsq $0, KEY_GENERATION(%rdx)
        jnc     .Lcreated
        addq    $1 << ENTRY_SHIFT, %rdx
        incl    %r8d
        cmpl    $KEYS, %r8d
        jb      .Ltry_key
        movl    $EAGAIN, %eax
        ret
.Lcreated:
        movq    %rsi, KEY_DESTRUCTOR(%rdx)
        .role                                   # none: this word is the caller's
        movl    %r8d, (%rdi)
        .role   synchronisation, records
        xorl    %eax, %eax
        ret

# int pthread_key_delete(pthread_key_t key)
# Calls no destructor. Returns 0, or EINVAL if the key is not in use.
        .globl  pthread_key_delete
pthread_key_delete:
        call    look_up
        jz      .Linvalid
        leaq    1(%rax), %rcx
        lock cmpxchgq %rcx, KEY_GENERATION(%rdx)
        jne     .Linvalid
        xorl    %eax, %eax
        ret
.Linvalid:
        movl    $EINVAL, %eax
        ret

# void *pthread_getspecific(pthread_key_t key)
# Returns this thread's value, or NULL.
        .globl  pthread_getspecific
pthread_getspecific:
        call    look_up
        jz      .Lno_value
        testq   %rcx, %rcx
        jz      .Lno_value
        cmpq    %rax, SLOT_GENERATION(%rcx)
        jne     .Lno_value
        movq    SLOT_VALUE(%rcx), %rax
        ret
.Lno_value:
        xorl    %eax, %eax
        ret

# int pthread_setspecific(pthread_key_t key, const void *value)
# Returns 0, EINVAL if the key is not in use, or ENOMEM.
        .globl  pthread_setspecific
pthread_setspecific:
        call    look_up
        jz      .Linvalid
        testq   %rcx, %rcx
        jz      .Lmake_room
        movq    %rax, SLOT_GENERATION(%rcx)
        movq    %rsi, SLOT_VALUE(%rcx)
        leaq    destroy_values(%rip), %rax
        movq    %rax, %fs:__lockstep_last_duty@tpoff
        xorl    %eax, %eax
        ret
.Lmake_room:
        pushq   %rdi
        pushq   %rsi
        subq    $8, %rsp                        # align the stack for the call
        movl    $KEYS, %edi
        movl    $1 << ENTRY_SHIFT, %esi
        call    calloc
        addq    $8, %rsp
        popq    %rsi
        popq    %rdi
        movq    %rax, %fs:far_slots@tpoff
        testq   %rax, %rax
        jnz     pthread_setspecific
        movl    $ENOMEM, %eax
        ret

# Finds the key in %edi. Leaves its entry in %rdx, its generation in %rax, and this thread's slot or
# NULL in %rcx. Sets the zero flag if the key is not in use.
look_up:
        xorl    %eax, %eax
        cmpl    $KEYS, %edi
        jae     .Llooked_up
        call    slot_of
        leaq    keys(%rip), %rdx
        addq    %rax, %rdx
        movq    KEY_GENERATION(%rdx), %rax
.Llooked_up:
        testb   $1, %al
        ret

# The same for the slot alone. It leaves the key's offset in either table in %rax.
slot_of:
        movl    %edi, %eax
        shlq    $ENTRY_SHIFT, %rax
        movq    %fs:0, %rcx
        leaq    near_slots@tpoff(%rcx), %rcx
        cmpl    $NEAR_KEYS, %edi
        jb      .Lin_table
        movq    %fs:far_slots@tpoff, %rcx
        testq   %rcx, %rcx
        jz      .Lno_slot
.Lin_table:
        addq    %rax, %rcx
.Lno_slot:
        ret

# static void destroy_values(void)
# Runs as the thread ends. A destructor may set a value again, so it goes round until none has.
destroy_values:
        pushq   %rbx
        pushq   %r12
        subq    $8, %rsp                        # align the stack for the calls
        movl    $DESTRUCTOR_ROUNDS, %r12d
.Lround:
        movq    $0, %fs:__lockstep_last_duty@tpoff
        xorl    %ebx, %ebx
.Lnext_key:
        movl    %ebx, %edi
        call    destroy_value
        incl    %ebx
        cmpl    $NEAR_KEYS, %ebx
        jb      .Lnext_key
        cmpq    $0, %fs:far_slots@tpoff
        je      .Lround_over
        cmpl    $KEYS, %ebx
        jb      .Lnext_key
.Lround_over:
        cmpq    $0, %fs:__lockstep_last_duty@tpoff
        je      .Ldestroyed
        decl    %r12d
        jnz     .Lround
.Ldestroyed:
        movq    %fs:far_slots@tpoff, %rdi
        testq   %rdi, %rdi
        jz      .Lfreed
        movq    $0, %fs:far_slots@tpoff
        call    free
.Lfreed:
        addq    $8, %rsp
        popq    %r12
        popq    %rbx
        ret

# static void destroy_value(pthread_key_t key)
# Sets the value to NULL, and then calls the destructor on what it was.
destroy_value:
        subq    $8, %rsp                        # align the stack for the calls
        call    slot_of
        cmpq    $0, SLOT_VALUE(%rcx)
        je      .Lnothing_to_do
        call    look_up
        movq    SLOT_VALUE(%rcx), %rdi
        movq    $0, SLOT_VALUE(%rcx)
        cmpq    %rax, SLOT_GENERATION(%rcx)
        jne     .Lnothing_to_do
        movq    KEY_DESTRUCTOR(%rdx), %rax
        testq   %rax, %rax
        jz      .Lnothing_to_do
        call    *%rax
.Lnothing_to_do:
        addq    $8, %rsp
        ret

        .bss
        .balign 16
keys:
        .zero   KEYS << ENTRY_SHIFT

        .section .tbss, "awT", @nobits
        .balign 8
near_slots:
        .zero   NEAR_KEYS << ENTRY_SHIFT
far_slots:
        .zero   8
