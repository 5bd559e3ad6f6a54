package lockstep.assembler;

import java.util.List;
import lockstep.assembler.section.Sections;
import lockstep.object.Spelling;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Argument;

/** The directives that choose a section, and align within it. */
final class SectionDirectives {
    private static final int MAX_ALIGNMENT_POWER = 21;

    private SectionDirectives() {}

    static void addTo(Directives directives, Spelling spelling) {
        directives.add(".text .data .bss .rodata", SectionDirectives::standard);
        directives.add(".section", SectionDirectives::named);
        directives.add(".pushsection", call -> {
            call.assembly().sections().push();
            named(call);
        });
        directives.add(".popsection", call -> leave(call).pop(call.span()));
        directives.add(".previous", call -> leave(call).enterPrevious());
        directives.add(
                ".subsection",
                call -> leave(call)
                        .enterSubsection(call.count(call.arguments(1, 1).get(0))));
        directives.addForData(".align", call -> align(call, spelling.isRiscV()));
        directives.addForData(".balign", call -> align(call, false));
        directives.addForData(".p2align", call -> align(call, true));
    }

    /** A boundary in bytes, checked. */
    static int boundary(long bytes, Span source) {
        if (Long.bitCount(bytes) > 1 || bytes < 0 || bytes > 1 << MAX_ALIGNMENT_POWER) {
            throw new SourceException(
                    source, "an alignment must be a power of two, up to 2 MiB, but this is " + bytes + " bytes");
        }
        return (int) Math.max(1, bytes);
    }

    private static Sections leave(DirectiveUse call) {
        call.assembly().extents().close();
        return call.assembly().sections();
    }

    private static void standard(DirectiveUse call) {
        Sections sections = leave(call);
        sections.enter(sections.named(call.command().keyword(), null));
        List<Argument> arguments = call.arguments(0, 1);
        // RARS takes an address here, which is nearly always the one that the section has anyway.
        if (!arguments.isEmpty() && !call.assembly().dialect().isRars()) {
            sections.enterSubsection(call.count(arguments.get(0)));
        }
    }

    /** The arguments are read as text, since names such as {@code .note.GNU-stack} are no expressions. */
    private static void named(DirectiveUse call) {
        List<Span> fields = call.command().tail().fields();
        if (fields.isEmpty() || fields.get(0).text().isEmpty()) {
            throw new SourceException(call.span(), "expected the name of a section");
        }
        String name = fields.get(0).text().replace("\"", "");
        if (name.startsWith(".init_array") || name.startsWith(".fini_array")) {
            call.assembly()
                    .diagnostics()
                    .warning(call.span(), "Lockstep does not run constructors or destructors; call them from main");
        }
        Sections sections = leave(call);
        sections.enter(sections.named(name, fields.size() > 1 ? fields.get(1).text() : null));
    }

    private static void align(DirectiveUse call, boolean asPower) {
        List<Argument> arguments = call.arguments(1, 3);
        long amount = call.count(arguments.get(0));
        int boundary = boundary(
                asPower ? 1L << Math.min(amount, Integer.SIZE) : amount,
                arguments.get(0).span());
        long mostPadding = call.number(arguments, 2, 0);
        call.section()
                .align(
                        boundary,
                        mostPadding == 0 ? boundary : mostPadding,
                        (byte) call.number(arguments, 1, 0),
                        call.span());
    }
}
