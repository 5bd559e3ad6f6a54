package lockstep.check.state;

import java.util.List;
import lockstep.bytecode.Registers;
import lockstep.check.pool.Sequence;
import lockstep.cpu.Context;
import lockstep.object.Verb;
import lockstep.shadow.LibraryCall;
import lockstep.shadow.LockUse;

/** Adds to a thread's encoding what its sanitizer remembers. Most threads need nothing added. */
final class ShadowCodec {
    private static final List<Verb> VERBS = List.of(Verb.values());

    /** Each item starts with one of these. A register's number stands for its shadow. */
    private static final long CALL = -1;

    private static final long HOLD = -2;
    private static final long SHARED_HOLD = -3;

    private ShadowCodec() {}

    static void encode(Context context, int[] liveRegisters, boolean hasFlags, Sequence out) {
        for (int i = 0; !context.shadow.isClear() && i <= liveRegisters.length; i++) {
            int register =
                    i < liveRegisters.length ? liveRegisters[i] : hasFlags ? Registers.FLAG_RESULT : Registers.ZERO;
            if (context.shadow.get(register) != 0) {
                out.add(register);
                out.add(context.shadow.get(register));
            }
        }
        for (LockUse.Hold hold : context.locks.held()) {
            out.add(hold.isShared() ? SHARED_HOLD : HOLD);
            out.add(hold.lock());
        }
        LibraryCall call = context.locks.call();
        if (call != null) {
            out.add(CALL);
            out.add(call.stackPointer() << Byte.SIZE | VERBS.indexOf(call.verb()));
            out.add(call.object());
            out.add(call.mutex());
        }
    }

    static void decode(long[] chunk, int from, int to, Context context) {
        context.locks = LockUse.NONE;
        for (int at = from; at < to; ) {
            long item = chunk[at++];
            long value = chunk[at++];
            if (item == CALL) {
                context.locks = context.locks.in(
                        new LibraryCall(VERBS.get((byte) value), chunk[at], chunk[at + 1], value >> Byte.SIZE));
                at += 2;
            } else if (item < 0) {
                context.locks = context.locks.with(new LockUse.Hold(value, item == SHARED_HOLD));
            } else {
                context.shadow.set((int) item, value);
            }
        }
    }
}
