package lockstep.grade;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import lockstep.assignment.Assignment;
import lockstep.roster.GradingException;
import lockstep.roster.Student;
import lockstep.roster.Submission;

/** Marks a class, several submissions at a time. */
public final class Grading {
    /** What one submission may need at worst: a search at its limit. */
    private static final long BYTES_PER_WORKER = 500L << 20;

    private final Assignment assignment;
    private final Results results;
    private final Function<Report, String> page;
    private final int workerCount;
    private final LargeSearches largeSearches;
    private final AtomicInteger tested = new AtomicInteger();

    /** Hears how the marking goes, from several threads. */
    public interface Listener extends Marker.Progress {
        /** The submission that the reports of {@link #begins} named this student for is marked. */
        void ends(Student student);
    }

    /** {@code page} makes a student's feedback. */
    public Grading(Assignment assignment, Results results, Function<Report, String> page) {
        this.assignment = assignment;
        this.results = results;
        this.page = page;
        Runtime host = Runtime.getRuntime();
        this.workerCount = (int) Math.max(1, Math.min(host.availableProcessors(), host.maxMemory() / BYTES_PER_WORKER));
        this.largeSearches = new LargeSearches(Math.max(1, workerCount / 2));
    }

    /** How many submissions had a test run, and were not known from before. */
    public int tested() {
        return tested.get();
    }

    /** Returns a brief report for each student, in order. */
    public List<Report> mark(List<Submission> submissions, Listener listener) {
        ExecutorService workers = Executors.newFixedThreadPool(workerCount);
        try {
            List<CompletableFuture<List<Report>>> pending = submissions.stream()
                    .map(submission -> CompletableFuture.supplyAsync(() -> mark(submission, listener), workers))
                    .toList();
            return pending.stream().flatMap(next -> next.join().stream()).toList();
        } catch (CompletionException e) {
            throw e.getCause() instanceof GradingException cause ? cause : e;
        } finally {
            workers.shutdownNow();
        }
    }

    private List<Report> mark(Submission submission, Listener listener) {
        Marker marker = new Marker(assignment, submission, results.load(submission.student()), largeSearches);
        Report report = marker.mark(listener);
        tested.addAndGet(marker.hasTested() ? 1 : 0);
        List<Report> reports = new ArrayList<>();
        for (Student student : submission.students()) {
            Report own = new Report(assignment, student, report.remarks(), report.findings());
            results.store(own, marker.findings(), page.apply(own));
            reports.add(own.brief());
        }
        listener.ends(submission.student());
        return reports;
    }
}
