# The "v" forms of printf for RISC-V callers.

        .include "va_list.inc"

        .text
        wrap    vprintf, %rsi
        wrap    vfprintf, %rdx
        wrap    vdprintf, %rdx
        wrap    vsprintf, %rdx
        wrap    vsnprintf, %rcx
        wrap    __vprintf_chk, %rdx
        wrap    __vfprintf_chk, %rcx
        wrap    __vdprintf_chk, %rcx
        wrap    __vsprintf_chk, %r8
        wrap    __vsnprintf_chk, %r9
