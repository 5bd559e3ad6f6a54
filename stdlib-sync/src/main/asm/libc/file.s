# Files, by name and by descriptor. A guest has none, so every name fails with ENOENT and a warning.
# Its three descriptors are like pipes. Each routine that fails returns -1 and sets errno.

        .include "errno.inc"

        .equ    STAT_SIZE, 144
        .equ    STAT_MODE, 24
        .equ    RISCV_STAT_SIZE, 128
        .equ    RISCV_STAT_MODE, 16

        .equ    PIPE_MODE, 0010600

        .text
        .role   ordinary

# int open(const char *name, int flags, ...)
# int creat(const char *name, mode_t mode)
# int access(const char *name, int mode)
# int stat(const char *name, struct stat *facts)
# int unlink(const char *name)
# int remove(const char *name)
# int rename(const char *name, const char *new_name)
# All look for the file, as open does, and do not find it.
        .globl  open
        .globl  open64
        .globl  __open_2
        .globl  __open64_2
        .globl  creat
        .globl  access
        .globl  stat
        .globl  unlink
        .globl  remove
        .globl  rename
open:
open64:
__open_2:
__open64_2:
creat:
access:
stat:
unlink:
remove:
rename:
        movl    $SYS_open, %eax
        syscall
        jmp     __lockstep_syscall_result

# int close(int descriptor)
# Makes all later uses of the descriptor fail with EBADF.
        .globl  close
close:
        movl    $SYS_close, %eax
        syscall
        jmp     __lockstep_syscall_result

# off_t lseek(int descriptor, off_t offset, int whence)
# ssize_t pread(int descriptor, void *buffer, size_t count, off_t offset)
# ssize_t pwrite(int descriptor, const void *buffer, size_t count, off_t offset)
# Fail with ESPIPE, since a pipe has no position.
        .globl  lseek
        .globl  lseek64
        .globl  pread
        .globl  pwrite
lseek:
lseek64:
pread:
pwrite:
        movl    $SYS_lseek, %eax
        syscall
        jmp     __lockstep_syscall_result

# int fsync(int descriptor)
# int ftruncate(int descriptor, off_t length)
# Fail with EINVAL, since a pipe is on no disk.
        .globl  fsync
        .globl  ftruncate
fsync:
ftruncate:
        movq    $-EINVAL, %rcx
        jmp     .Lif_open

# int isatty(int descriptor)
# Returns 0, and sets errno.
        .globl  isatty
isatty:
        subq    $8, %rsp                # align the stack for the call
        movq    $-ENOTTY, %rcx
        call    .Lif_open
        addq    $8, %rsp
        xorl    %eax, %eax
        ret

# int fstat(int descriptor, struct stat *facts)
# Says that it is a pipe, and nothing else.
        .globl  fstat
fstat:
        movl    $STAT_SIZE, %edx
        movl    $STAT_MODE, %r8d
        jmp     .Ldescribe
        .globl  __riscv_fstat
__riscv_fstat:
        movl    $RISCV_STAT_SIZE, %edx
        movl    $RISCV_STAT_MODE, %r8d
.Ldescribe:
        subq    $8, %rsp
        movq    $-EFAULT, %rcx
        testq   %rsi, %rsi
        jz      .Lask
        xorl    %ecx, %ecx
.Lask:
        call    .Lif_open
        addq    $8, %rsp
        testq   %rax, %rax
        jnz     .Ldescribed
.Lclear:
        movq    $0, -8(%rsi,%rdx)
        subq    $8, %rdx
        jnz     .Lclear
        movl    $PIPE_MODE, (%rsi,%r8)
.Ldescribed:
        ret

# Ends as a system call with the result in %rcx would, unless the descriptor in %edi is not open.
        .globl  __lockstep_if_open
__lockstep_if_open:
.Lif_open:
        movq    %rcx, %r9
        movl    $SYS_lseek, %eax
        syscall
        cmpq    $-EBADF, %rax
        cmovneq %r9, %rax
        jmp     __lockstep_syscall_result
