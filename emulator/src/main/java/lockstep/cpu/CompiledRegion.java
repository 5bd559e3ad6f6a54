package lockstep.cpu;

import lockstep.memory.RecentLines;

/** What {@link RegionCompiler} makes. */
interface CompiledRegion {
    /**
     * Runs from the context's operation, as the interpreter would, through whole blocks that end before the horizon. It
     * leaves the context at the operation where it stopped.
     *
     * @return the {@link Meter}
     */
    long run(Interpreter interpreter, Context context, RecentLines recent, long meter);
}
