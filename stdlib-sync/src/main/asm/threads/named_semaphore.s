# Semaphores that are found by a name. There is one process, so the names are a list on its heap, and
# the list starts empty.
#
# A semaphore lives for as long as it has a name or is open. So it keeps its value from a close to
# the next open, and can still be used after its unlink. Failures set errno.

        .include "semaphore.inc"
        .include "../libc/errno.inc"

        .equ    ENTRY_SEMAPHORE, 0              # first, so that its address is the entry's
        .equ    ENTRY_NEXT, SEM_SIZE
        .equ    ENTRY_OPENS, SEM_SIZE + 8       # how many opens are still to be closed
        .equ    ENTRY_NAME, SEM_SIZE + 16       # empty once it has been unlinked

        .equ    O_CREAT, 0100
        .equ    O_EXCL, 0200
        .equ    LONGEST_NAME, 251
        .equ    MUTEX_SIZE, 40

# Begins a routine: takes the mutex, and keeps the first, second and fourth arguments in %rbx, %r12 and
# %r13. The routine ends at .Lleave_list, which returns %rax, or fails if that is a negated error.
        .macro  enter_list
        pushq   %rbx
        pushq   %r12
        pushq   %r13
        movq    %rdi, %rbx
        movl    %esi, %r12d
        movl    %ecx, %r13d
        leaq    mutex(%rip), %rdi
        call    pthread_mutex_lock
        .endm

        .text
        .role   synchronisation

# sem_t *sem_open(const char *name, int flags, mode_t ignored, unsigned value)
# Returns the semaphore of that name. With O_CREAT it makes one, of that value, if there is none; with
# O_EXCL too, there must be none. Otherwise returns SEM_FAILED, with ENOENT, EEXIST or EINVAL.
        .globl  sem_open
sem_open:
        .verb   look_up
        subq    $8, %rsp                        # align the stack for the call
        call    open_entry
        addq    $8, %rsp
        cmpq    $-1, %rax
        jne     .Lopened
        xorl    %eax, %eax                      # SEM_FAILED
.Lopened:
        ret

open_entry:
        enter_list
        call    find_name
        cmpq    $-ENOENT, %rax
        je      .Lcreate
        testq   %rax, %rax
        js      .Lleave_list
        andl    $O_CREAT | O_EXCL, %r12d
        cmpl    $O_CREAT | O_EXCL, %r12d
        je      .Lexists
        incq    ENTRY_OPENS(%rax)
        jmp     .Lleave_list
.Lexists:
        movq    $-EEXIST, %rax
        jmp     .Lleave_list
.Lcreate:
        testl   $O_CREAT, %r12d
        jz      .Lleave_list
        cmpl    $SEM_VALUE_MAX, %r13d
        ja      .Linvalid
        movq    %rbx, %rdi
        call    strlen
        leaq    ENTRY_NAME + 1(%rax), %rdi
        call    malloc
        movq    %rax, %r12
        movq    $-ENOMEM, %rax
        testq   %r12, %r12
        jz      .Lleave_list
        leaq    ENTRY_NAME(%r12), %rdi
        movq    %rbx, %rsi
        call    strcpy
        movq    %r12, %rdi
        movl    %r13d, %edx
        call    sem_init
        movq    $1, ENTRY_OPENS(%r12)
        movq    entries(%rip), %rax
        movq    %rax, ENTRY_NEXT(%r12)
        movq    %r12, entries(%rip)
        movq    %r12, %rax
        jmp     .Lleave_list

# int sem_unlink(const char *name)
# Takes the name away. Returns 0, or fails with ENOENT.
        .globl  sem_unlink
sem_unlink:
        .verb   look_up
        enter_list
        call    find_name
        testq   %rax, %rax
        js      .Lno_such_name
        movb    $0, ENTRY_NAME(%rax)
        movq    %rax, %rbx
        call    find_link
        jmp     .Lfree_if_unused
.Lno_such_name:
        movq    $-ENOENT, %rax
        jmp     .Lleave_list

# int sem_close(sem_t *sem)
# Undoes one sem_open. Returns 0, or fails with EINVAL if there is none to undo.
        .globl  sem_close
sem_close:
        .verb   look_up
        enter_list
        call    find_link
        cmpq    $0, (%rax)
        je      .Linvalid
        cmpq    $0, ENTRY_OPENS(%rbx)
        je      .Linvalid
        decq    ENTRY_OPENS(%rbx)
.Lfree_if_unused:                               # the entry in %rbx, whose link is at %rax
        cmpq    $0, ENTRY_OPENS(%rbx)
        jne     .Lsucceed
        cmpb    $0, ENTRY_NAME(%rbx)
        jne     .Lsucceed
        movq    ENTRY_NEXT(%rbx), %rcx
        movq    %rcx, (%rax)
        movq    %rbx, %rdi
        call    free
.Lsucceed:
        xorl    %eax, %eax
        jmp     .Lleave_list
.Linvalid:
        movq    $-EINVAL, %rax
.Lleave_list:
        movq    %rax, %rbx
        leaq    mutex(%rip), %rdi
        call    pthread_mutex_unlock
        movq    %rbx, %rax
        popq    %r13
        popq    %r12
        popq    %rbx
        jmp     __lockstep_syscall_result

# Returns the address of the pointer to the entry in %rbx, or of the NULL that ends the list.
find_link:
        leaq    entries(%rip), %rax
.Lfollow:
        movq    (%rax), %rcx
        cmpq    %rbx, %rcx
        je      .Llinked
        testq   %rcx, %rcx
        jz      .Llinked
        leaq    ENTRY_NEXT(%rcx), %rax
        jmp     .Lfollow
.Llinked:
        ret

# Moves the name in %rbx past its first slashes. Returns its entry, -ENOENT, or -EINVAL if it is empty,
# too long, or has another slash.
find_name:
        pushq   %r12
.Lskip:
        cmpb    $'/', (%rbx)
        jne     .Lskipped
        incq    %rbx
        jmp     .Lskip
.Lskipped:
        movq    %rbx, %rdi
        leaq    slash(%rip), %rsi
        call    strcspn
        leaq    -1(%rax), %rcx
        movq    $-EINVAL, %r12
        cmpq    $LONGEST_NAME, %rcx
        jae     .Lnamed
        cmpb    $0, (%rbx, %rax)
        jne     .Lnamed
        movq    entries(%rip), %r12
.Lcompare:
        testq   %r12, %r12
        jz      .Lunknown
        leaq    ENTRY_NAME(%r12), %rdi
        movq    %rbx, %rsi
        call    strcmp
        testl   %eax, %eax
        jz      .Lnamed
        movq    ENTRY_NEXT(%r12), %r12
        jmp     .Lcompare
.Lunknown:
        movq    $-ENOENT, %r12
.Lnamed:
        movq    %r12, %rax
        popq    %r12
        ret

        .section .rodata
slash:
        .string "/"

        .bss
        .balign 8
entries:
        .zero   8
mutex:
        .zero   MUTEX_SIZE
