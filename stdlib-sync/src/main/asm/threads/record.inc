# The layout of a thread's record, whose address is its pthread_t. thread.s tells of its states.

        .equ    RECORD_STATE, 0                 # 32 bits: the futex that a joiner sleeps on
        .equ    RECORD_TID, 4                   # 32 bits: names the thread in a deadlock report
        .equ    RECORD_ROUTINE, 8
        .equ    RECORD_ARGUMENT, 16
        .equ    RECORD_RESULT, 24
        .equ    RECORD_CANCELLED, 32            # 32 bits: a futex; 1 once it has been asked to end
        .equ    RECORD_CANCEL_TYPE, 36          # 32 bits
        .equ    RECORD_SIZE, 40
        .equ    RECORD_ALIGNMENT, 8

        .equ    RUNNING, 0
        .equ    AWAITED, 1
        .equ    DETACHED, 2
        .equ    FINISHED, 3

        .equ    PTHREAD_CANCEL_ASYNCHRONOUS, 1
