# The "v" forms of warn and err for RISC-V callers.

        .include "va_list.inc"

        .text
        .role   ordinary
        wrap    vwarn, %rsi
        wrap    vwarnx, %rsi

        .role   ordinary, exit
        wrap    verr, %rdx
        wrap    verrx, %rdx
