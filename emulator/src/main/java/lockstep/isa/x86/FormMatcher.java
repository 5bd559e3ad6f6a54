package lockstep.isa.x86;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Declaration;
import lockstep.isa.Site;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.OperandSyntax;
import lockstep.syntax.Statement;

/** Fits an instruction's operands to a declared form, and settles the instruction's size. */
final class FormMatcher {
    private final Written instruction;
    private final Statement.Command command;
    private final List<OperandSyntax> written;
    private final List<Operand> operands;
    private final Width word;

    /** A declaration, with the kind in its form that each operand matched. */
    record Match(Catalogue.Reading reading, List<String> kinds) {}

    FormMatcher(Written instruction, List<Operand> operands, Width word) {
        this.instruction = instruction;
        this.command = instruction.command();
        this.written = instruction.operands();
        this.operands = operands;
        this.word = word;
    }

    Optional<Match> match(List<Catalogue.Reading> readings) {
        for (Catalogue.Reading reading : readings) {
            for (String form : reading.declaration().forms()) {
                List<String> places = Declaration.placesOf(form);
                List<String> kinds = new ArrayList<>();
                for (int i = 0; i < places.size() && places.size() == operands.size(); i++) {
                    kindOf(operands.get(i), places.get(i)).ifPresent(kinds::add);
                }
                if (kinds.size() == places.size() && kinds.size() == operands.size()) {
                    return Optional.of(new Match(reading, kinds));
                }
            }
        }
        return Optional.empty();
    }

    /** The instruction's size in bits, from its suffix or its registers. */
    int size(Match match, Site site) {
        String sizes = match.reading().declaration().sizes();
        int bits = match.reading().bits();
        String decidedBy = "'" + command.keyword() + "' works on ";
        if (bits == 0 && takesStatedSize(match)) {
            bits = instruction.statedBits();
            decidedBy = "the other operand has ";
        }
        for (int i = 0; i < operands.size(); i++) {
            if (operands.get(i) instanceof Operand.General register
                    && match.kinds().get(i).equals("reg")) {
                Span span = written.get(i).span();
                if (bits != 0 && bits != register.bits()) {
                    throw new SourceException(
                            span, span.text() + " has " + register.bits() + " bits, but " + decidedBy + bits);
                }
                bits = register.bits();
                decidedBy = span.text() + " has ";
            }
        }
        if (bits == 0) {
            bits = assumedSize(match.reading().declaration(), site);
        } else if (bits > word.bits() || sizes.indexOf(X86Declaration.suffixOf(bits)) < 0) {
            throw new SourceException(
                    command.tail().isEmpty() ? command.span() : command.tail().span(),
                    "'" + command.keyword() + "' has no " + bits + "-bit form in " + word.bits() + "-bit code");
        }
        checkImmediates(match, bits);
        return bits;
    }

    /** The memory of {@code lea} has no size, and that of a conversion to an integer has the float's. */
    private boolean takesStatedSize(Match match) {
        X86Declaration declaration = match.reading().declaration();
        boolean converts = match.kinds().contains("reg")
                && String.join("", declaration.forms()).contains("xmm");
        return !declaration.sizes().isEmpty() && !declaration.names().contains("lea") && !converts;
    }

    /** Says why no form fits. */
    SourceException mismatch(List<Catalogue.Reading> readings) {
        String name = "'" + command.keyword() + "'";
        List<String> forms = readings.stream()
                .flatMap(reading -> reading.declaration().forms().stream())
                .toList();
        List<Integer> counts = forms.stream()
                .map(form -> Declaration.placesOf(form).size())
                .distinct()
                .sorted()
                .toList();
        if (!counts.contains(operands.size())) {
            String expected = counts.stream().map(String::valueOf).collect(Collectors.joining(" or "));
            String noun = counts.equals(List.of(1)) ? " operand" : " operands";
            return new SourceException(command.span(), name + " takes " + expected + noun + ", not " + operands.size());
        }
        Span last = written.get(written.size() - 1).span();
        if (operands.stream().filter(Operand.Memory.class::isInstance).count() > 1) {
            return new SourceException(last, name + " cannot have two operands in memory; " + twoMemoriesAdvice());
        }
        if (operands.size() > 1 && operands.get(operands.size() - 1) instanceof Operand.Immediate) {
            return new SourceException(
                    last,
                    instruction.isIntel()
                            ? "the destination cannot be a constant; for memory, put an address in square brackets"
                            : "a constant cannot be the last operand; in AT&T syntax the source comes first");
        }
        String usage = Declaration.usageOf(
                instruction.isIntel() ? forms.stream().map(FormMatcher::inIntel).toList() : forms);
        return new SourceException(command.tail().span(), name + " cannot take these operands; it takes  " + usage);
    }

    private static String inIntel(String form) {
        List<String> places = new ArrayList<>(Declaration.placesOf(form));
        Collections.reverse(places);
        return String.join(", ", places).replaceAll("[%*]", "");
    }

    private String twoMemoriesAdvice() {
        for (OperandSyntax operand : instruction.isIntel() ? List.<OperandSyntax>of() : written) {
            String text = operand.span().text();
            if (X86Registers.isName(text)) {
                return "did you mean '%" + text + "'?";
            }
            if (text.matches("-?\\d\\w*")) {
                return "did you mean '$" + text + "'?";
            }
        }
        return "load one into a register first";
    }

    private int assumedSize(X86Declaration declaration, Site site) {
        String sizes =
                word == Width.W64 ? declaration.sizes() : declaration.sizes().replace("q", "");
        if (declaration.hasUsualSize() || sizes.length() == 1) {
            return sizes.isEmpty() ? Long.SIZE : X86Declaration.bitsOf(sizes.charAt(sizes.length() - 1));
        }
        if (instruction.isIntel() && !command.keyword().startsWith("assert")) {
            throw new SourceException(
                    command.span(),
                    "nothing gives the size; write byte, word, dword or qword"
                            + " before the memory, with 'ptr' for GNU as");
        }
        if (!command.keyword().startsWith("assert")) {
            site.warn(
                    command.word(),
                    "no suffix or register gives the size, so it is 32 bits; write '" + command.keyword() + "l'");
        }
        return Integer.SIZE;
    }

    private void checkImmediates(Match match, int bits) {
        for (int i = 0; i < operands.size(); i++) {
            if (operands.get(i) instanceof Operand.Immediate immediate
                    && immediate.value().isNumber()) {
                String kind = match.kinds().get(i);
                int room = kind.equals("imm") || kind.equals("imm64")
                        ? bits
                        : Integer.parseInt(kind.substring("imm".length()));
                checkRange(
                        immediate.value().number(),
                        room,
                        kind.equals("imm64"),
                        written.get(i).span());
            }
        }
    }

    private static void checkRange(long number, int bits, boolean mayBeWide, Span span) {
        if (bits == Long.SIZE && !mayBeWide && number != (int) number) {
            throw new SourceException(
                    span, number + " does not fit in a signed 32-bit immediate; load it into a register with movabsq");
        }
        if (!Width.unsigned(bits).holds(number)) {
            throw new SourceException(span, number + " does not fit in " + bits + " bits");
        }
    }

    private Optional<String> kindOf(Operand operand, String alternatives) {
        for (String kind : alternatives.split("/", -1)) {
            if (is(operand, kind)) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }

    private boolean is(Operand operand, String kind) {
        return switch (kind) {
            case "reg" -> operand instanceof Operand.General;
            case "reg8", "reg16", "reg32", "reg64" ->
                operand instanceof Operand.General register && kind.equals("reg" + register.bits());
            case "%cl" -> operand.equals(Operand.General.of(Registers.RCX, Byte.SIZE));
            case "imm", "imm8", "imm16", "imm64" -> operand instanceof Operand.Immediate;
            case "mem" -> operand instanceof Operand.Memory;
            case "xmm" -> operand instanceof Operand.Xmm;
            case "label" -> operand instanceof Operand.Memory memory && memory.isPlain();
            case "*reg" -> operand instanceof Operand.Indirect indirect && is(indirect.operand(), "reg" + word.bits());
            case "*mem" -> operand instanceof Operand.Indirect indirect && is(indirect.operand(), "mem");
            default -> throw new IllegalArgumentException("no kind of operand is called " + kind);
        };
    }
}
