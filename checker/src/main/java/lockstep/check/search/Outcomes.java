package lockstep.check.search;

import java.util.List;

/**
 * The distinct ways in which a program was seen to end.
 *
 * @param isComplete false if it can print more different things than are listed. Every status and value is listed even
 *     so, unless the output is too long to keep
 */
public record Outcomes(List<Outcome> list, boolean isComplete) {}
