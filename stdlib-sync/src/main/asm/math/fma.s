# Fused multiply-add. It is written in RISC-V, which has an instruction for it as SSE2 does not.

        .arch   rv64
        .text
        .role   ordinary

# double fma(double x, double y, double z)
# Returns x * y + z, rounded once.
        .globl  fma, fmaf
fma:
        fmadd.d fa0, fa0, fa1, fa2
        ret
fmaf:
        .irp    argument, fa0, fa1, fa2
        fmv.x.w t0, \argument                   # an x86 caller has not boxed its floats
        fmv.w.x \argument, t0
        .endr
        fmadd.s fa0, fa0, fa1, fa2
        ret
