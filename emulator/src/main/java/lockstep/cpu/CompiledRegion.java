package lockstep.cpu;

import lockstep.memory.SoftTlb;

/** What {@link RegionCompiler} makes. */
interface CompiledRegion {
    /**
     * Runs from the context's operation, as the interpreter would, through whole blocks that end before the horizon. It
     * leaves the context at the operation where it stopped.
     *
     * @return the {@link Meter}, without the time spent waiting for misses
     */
    long run(Run run, Context context, SoftTlb tlb, long meter);
}
