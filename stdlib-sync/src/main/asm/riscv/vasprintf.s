# vasprintf for RISC-V callers.

        .include "va_list.inc"

        .text
        .role   ordinary
        wrap    vasprintf, %rdx
        wrap    __vasprintf_chk, %rcx
