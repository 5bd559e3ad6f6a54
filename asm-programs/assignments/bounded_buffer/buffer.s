# A bounded buffer. As it stands, this keeps nothing.

        .text

# void buffer_init(void *buffer, long capacity)
        .globl  buffer_init
buffer_init:
        ret

# void buffer_put(void *buffer, long item)
        .globl  buffer_put
buffer_put:
        ret

# long buffer_get(void *buffer)
        .globl  buffer_get
buffer_get:
        ret
