package lockstep.shadow;

import lockstep.object.Verb;

/**
 * A call of a routine that declares a {@link Verb}.
 *
 * @param mutex that of a wait on a condition, or else 0
 * @param stackPointer as the routine found it
 */
public record LibraryCall(Verb verb, long object, long mutex, long stackPointer) {}
