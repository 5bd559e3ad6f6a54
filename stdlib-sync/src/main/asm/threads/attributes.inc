# The layout of a pthread_attr_t. Only the first 4 of its 56 bytes are used.

        .equ    ATTRIBUTES_DETACH_STATE, 0      # 32 bits, one of:

        .equ    PTHREAD_CREATE_JOINABLE, 0
        .equ    PTHREAD_CREATE_DETACHED, 1
