package lockstep.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.check.state.Event;
import lockstep.machine.observe.Observer;

/** Writes a run in the Chrome trace format as it goes: a track for each core, on which a cycle is a nanosecond. */
public final class PerfettoTrace implements Observer {
    private static final int NOBODY = -1;
    private static final int MICROSECOND_DIGITS = 3;

    private final JsonGenerator json;
    private final Track[] tracks;

    /** The slices that are open on one core. */
    private static final class Track {
        int thread = NOBODY;
        long since;
        long spinStart;
        long spinEnd;
    }

    /** Writing that fails throws an {@link UncheckedIOException}. */
    public PerfettoTrace(OutputStream out, int cores) throws IOException {
        this.json = new JsonFactory().createGenerator(out);
        this.tracks = Stream.generate(Track::new).limit(cores).toArray(Track[]::new);
        json.writeStartObject();
        json.writeStringField("displayTimeUnit", "ns");
        json.writeArrayFieldStart("traceEvents");
        for (int core = 0; core < cores; core++) {
            String name = "core " + core;
            event("thread_name", "M", core, 0, fields -> {
                fields.writeObjectFieldStart("args");
                fields.writeStringField("name", name);
                fields.writeEndObject();
            });
        }
    }

    @Override
    public void happened(int thread, int core, long cycle, Event event) {
        if (event == Event.INTERRUPTED) {
            event("interrupt", "i", core, cycle, fields -> fields.writeStringField("s", "t"));
        }
        // An interrupt that ends a halt is the first sign that the thread runs again.
        boolean starts = event == Event.RUNS || (event == Event.INTERRUPTED && tracks[core].thread == NOBODY);
        if (starts || (event != Event.INTERRUPTED && event != Event.SPINS)) {
            endThread(core, cycle);
            tracks[core].thread = starts ? thread : NOBODY;
            tracks[core].since = cycle;
        }
    }

    @Override
    public void spun(int core, long from, long to) {
        Track track = tracks[core];
        if (from > track.spinEnd || track.spinStart == track.spinEnd) {
            endSpin(core);
            track.spinStart = Math.max(from, track.since);
        }
        track.spinEnd = Math.max(to, track.spinStart);
    }

    /** Ends the trace of a run that took so many cycles. */
    public void finish(long cycles) throws IOException {
        IntStream.range(0, tracks.length).forEach(core -> endThread(core, cycles));
        json.writeEndArray();
        json.writeEndObject();
        json.flush();
    }

    private void endThread(int core, long cycle) {
        Track track = tracks[core];
        track.spinEnd = Math.max(track.spinStart, Math.min(track.spinEnd, cycle));
        endSpin(core);
        if (track.thread != NOBODY) {
            slice("thread " + track.thread, core, track.since, cycle);
        }
    }

    private void endSpin(int core) {
        slice("spinning", core, tracks[core].spinStart, tracks[core].spinEnd);
        tracks[core].spinStart = tracks[core].spinEnd;
    }

    private void slice(String name, int core, long from, long to) {
        if (to > from) {
            event(
                    name,
                    "X",
                    core,
                    from,
                    fields -> fields.writeNumberField("dur", BigDecimal.valueOf(to - from, MICROSECOND_DIGITS)));
        }
    }

    private void event(String name, String phase, int core, long cycle, Json.Fields more) {
        try {
            json.writeStartObject();
            json.writeStringField("name", name);
            json.writeStringField("ph", phase);
            json.writeNumberField("pid", 1);
            // Viewers take thread 0 for the kernel's idle task.
            json.writeNumberField("tid", core + 1);
            json.writeNumberField("ts", BigDecimal.valueOf(cycle, MICROSECOND_DIGITS));
            more.writeTo(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
