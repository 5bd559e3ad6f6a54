# Atomic operations on 8 and 16 bits. RISC-V has instructions only for 32 and 64, so its compilers
# call these. Each is sequentially consistent, whatever order the caller asks for.

# %cx = %cx OPERATION %si
        .macro  apply operation
        .ifc    \operation, nand
        andl    %esi, %ecx
        notl    %ecx
        .else
        \operation %esi, %ecx
        .endif
        .endm

# type __atomic_fetch_OPERATION_N(type *address, type value, int order)
# type __sync_fetch_and_OPERATION_N(type *address, type value)      these return the old value
# type __sync_OPERATION_and_fetch_N(type *address, type value)      this returns the new one
        .macro  update operation, bytes, suffix, new
        .globl  __atomic_fetch_\operation\()_\bytes
        .globl  __sync_fetch_and_\operation\()_\bytes
__atomic_fetch_\operation\()_\bytes:
__sync_fetch_and_\operation\()_\bytes:
        movz\suffix\()l (%rdi), %eax
1:      movl    %eax, %ecx
        apply   \operation
        lock cmpxchg\suffix \new, (%rdi)
        jne     1b                              # another thread came between; %eax is what it left
        ret

        .globl  __sync_\operation\()_and_fetch_\bytes
__sync_\operation\()_and_fetch_\bytes:
        call    __sync_fetch_and_\operation\()_\bytes
        movz\suffix\()l \new, %eax
        ret
        .endm

        .macro  family bytes, suffix, result, second, third, scratch
        .irp    operation, add, sub, and, or, xor, nand
        update  \operation, \bytes, \suffix, \scratch
        .endr

# type __atomic_exchange_N(type *address, type value, int order)
# type __sync_lock_test_and_set_N(type *address, type value)
        .globl  __atomic_exchange_\bytes
        .globl  __sync_lock_test_and_set_\bytes
__atomic_exchange_\bytes:
__sync_lock_test_and_set_\bytes:
        xchg\suffix \second, (%rdi)
        movz\suffix\()l \second, %eax
        ret

# type __sync_val_compare_and_swap_N(type *address, type expected, type desired)
        .globl  __sync_val_compare_and_swap_\bytes
__sync_val_compare_and_swap_\bytes:
        movz\suffix\()l \second, %eax
        lock cmpxchg\suffix \third, (%rdi)
        ret

# bool __sync_bool_compare_and_swap_N(type *address, type expected, type desired)
        .globl  __sync_bool_compare_and_swap_\bytes
__sync_bool_compare_and_swap_\bytes:
        movl    %esi, %eax
        lock cmpxchg\suffix \third, (%rdi)
        sete    %al
        movzbl  %al, %eax
        ret

# bool __atomic_compare_exchange_N(type *address, type *expected, type desired, int orders...)
# On failure, stores what it found in *expected.
        .globl  __atomic_compare_exchange_\bytes
__atomic_compare_exchange_\bytes:
        mov\suffix (%rsi), \result
        lock cmpxchg\suffix \third, (%rdi)
        je      1f
        mov\suffix \result, (%rsi)
1:      sete    %al
        movzbl  %al, %eax
        ret
        .endm

        .text
        family  1, b, %al, %sil, %dl, %cl
        family  2, w, %ax, %si, %dx, %cx
