package lockstep.assembler.symbol;

import lockstep.object.Anchor;

/**
 * Where an expression stands, which decides what {@code .}, {@code 1b} and a redefined symbol mean in it.
 *
 * @param definitionsBefore how many definitions of symbols came earlier in the file
 */
public record Scope(int definitionsBefore, Anchor here) {}
