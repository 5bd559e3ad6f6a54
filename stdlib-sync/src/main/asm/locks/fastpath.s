# A lock that costs two instructions when it is free, with a queue for when it is not.
#
# The count is 1 less the number of threads that hold or want the lock. One that takes it below 0
# queues on a semaphore, and a release that leaves it below 1 knows that it owes a post.
#
# It needs fastpath_init.

        .equ    COUNT, 0                        # 32 bits
        .equ    QUEUE, 64                       # a sem_t

        .text
        .role   synchronisation

# void fastpath_init(void *lock, long threads)
        .globl  fastpath_init
fastpath_init:
        movl    $1, COUNT(%rdi)
        addq    $QUEUE, %rdi
        xorl    %esi, %esi
        xorl    %edx, %edx
        jmp     sem_init

# void fastpath_acquire(void *lock, long id)
        .globl  fastpath_acquire
fastpath_acquire:
        .verb   acquire
        lock decl COUNT(%rdi)
        jns     .Ldone
        addq    $QUEUE, %rdi
        jmp     sem_wait

# void fastpath_release(void *lock, long id)
        .globl  fastpath_release
fastpath_release:
        .verb   release
        lock incl COUNT(%rdi)
        jg      .Ldone
        addq    $QUEUE, %rdi
        jmp     sem_post
.Ldone:
        ret
