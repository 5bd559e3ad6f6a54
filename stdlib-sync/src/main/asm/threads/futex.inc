# Operations of the futex system call. See futex.s for what they mean.

        .equ    FUTEX_WAIT, 0
        .equ    FUTEX_WAKE, 1

        .equ    WAKE_ALL, 0x7fffffff            # as a count for FUTEX_WAKE
