package lockstep.expression;

import lockstep.bytecode.Fault;
import lockstep.cpu.Context;
import lockstep.link.Instruction;
import lockstep.machine.observe.PausedProgram;
import lockstep.request.Refusal;

/** A moment, as one thread sees it. */
public record Frame(PausedProgram scene, int thread) {
    public Context context() {
        return scene.context(thread).orElseThrow(() -> new Refusal("there is no thread here; see :threads"));
    }

    public Instruction instruction() {
        return scene.program().code().instructionOf(context().pc);
    }

    /** The same; or if that is the library's, the user's call that led there. */
    public Instruction usersInstruction() {
        return context().nearestUserInstruction(scene.program().code());
    }

    /** Whether the thread is in C. Where it is in no code of the user's, any C in the program counts. */
    public boolean isInCompiledCode() {
        if (scene.context(thread).isPresent() && !usersInstruction().inLibrary()) {
            return usersInstruction().isCompiled();
        }
        return scene.program().code().instructions().stream().anyMatch(Instruction::isCompiled);
    }

    /** What the thread would load: its own buffered stores lie on top of memory. */
    public long load(long address, int size) {
        long inMemory = committed(address, size);
        return scene.buffer(thread)
                .map(buffer -> buffer.forward(address, size, inMemory))
                .orElse(inMemory);
    }

    /** The same, but 0 where there is no memory: a search follows addresses that may be anything. */
    public long peek(long address, int size) {
        try {
            return load(address, size);
        } catch (Refusal e) {
            return 0;
        }
    }

    public long committed(long address, int size) {
        try {
            return scene.memory().read(address, size);
        } catch (Fault e) {
            throw new Refusal(e.reason());
        }
    }
}
