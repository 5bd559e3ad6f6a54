# Locks that go wrong, each in its own way.
flag_acquire:
        cmpl    $0, (%rdi)
        jne     flag_acquire
        movl    $1, (%rdi)
        ret
flag_release:
        movl    $0, (%rdi)
        ret

fenceless_acquire:
        movl    $1, (%rdi,%rsi,4)
        xorl    $1, %esi
        movl    %esi, 8(%rdi)
1:      cmpl    $0, (%rdi,%rsi,4)
        je      2f
        cmpl    %esi, 8(%rdi)
        je      1b
2:      ret
polite_release:
fenceless_release:
        movl    $0, (%rdi,%rsi,4)
        ret

polite_acquire:
        movl    %esi, %ecx
        xorl    $1, %ecx
1:      movl    $1, (%rdi,%rsi,4)
        mfence
        cmpl    $0, (%rdi,%rcx,4)
        je      2f
        movl    $0, (%rdi,%rsi,4)
        jmp     1b
2:      ret

# What it swaps in is whatever its caller left in %eax, so with 0 there it excludes nobody.
unset_acquire:
        xchgl   %eax, (%rdi)
        testl   %eax, %eax
        jnz     unset_acquire
        ret
unset_release:
        movl    $0, (%rdi)
        ret

# It writes over its caller's frame too, which only later releases notice.
trample_acquire:
        movq    $0, 8(%rsp)
        cli
        ret
trample_release:
        ret

clobber_acquire:
        movl    $1, %ebx
clobber_release:
        ret
