package lockstep.confine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.assembler.Assembler;
import lockstep.assignment.Assignment;
import lockstep.assignment.TestCase;
import lockstep.check.scenario.Subject;
import lockstep.compare.Contest;
import lockstep.library.StandardLibrary;
import lockstep.link.Code;
import lockstep.link.Confinement;
import lockstep.link.Instruction;
import lockstep.link.Library;
import lockstep.link.Linker;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.object.ObjectFile;
import lockstep.object.Symbol;
import lockstep.request.Reachability;
import lockstep.source.Diagnostics;
import lockstep.source.Span;
import lockstep.source.Suggestions;

/**
 * Links a student's files with the teacher's for one test, so that the student's can replace nothing of the teacher's
 * or the library's, and reach only the routines that are allowed.
 */
public final class TestLinker {
    private static final List<String> ENTRIES = List.of("main", "_start");

    private final Assignment assignment;
    private final TestCase test;
    private final Rules rules;
    private final StandardLibrary library;
    private final Assembler assembler;
    private final List<ObjectFile> teachers = new ArrayList<>();
    private final List<ObjectFile> students;
    private final Set<String> teachersNames;
    private final Set<String> owed = new TreeSet<>();
    private final Diagnostics diagnostics;
    private final Optional<Subject> subject;

    /** The routines of that which the student may define, and the library's that its contract makes them call. */
    private final Set<String> routines = new HashSet<>();

    private final Set<String> companions = new HashSet<>();
    private boolean foundRuleBroken;

    public TestLinker(
            Assignment assignment,
            TestCase test,
            StandardLibrary library,
            List<ObjectFile> students,
            Diagnostics diagnostics) {
        this.assignment = assignment;
        this.test = test;
        this.library = library;
        this.students = students;
        this.diagnostics = diagnostics;
        this.rules = new Rules(assignment, library);
        this.assembler = new Assembler(Map.of(), assignment.files(), Optional.empty()).withoutOriginText();
        this.subject = test.subject();
        teachers.addAll(test.with());
        test.harness().forEach(file -> teachers.add(assembler.assemble(file, diagnostics)));
        this.teachersNames = ObjectFiles.definedIn(teachers);
        owed.addAll(assignment.provide());
        Set<String> defined = ObjectFiles.definedIn(students);
        subject.ifPresent(tested -> {
            Subject.Names names = tested.namesAmong(name -> defined.contains(name) || teachersNames.contains(name));
            owed.addAll(tested.isSpeltOut() ? names.all() : tested.required(names));
            routines.addAll(names.all());
            companions.addAll(tested.primitive().companions());
        });
        owed.removeAll(teachersNames);
    }

    /** Whether the teacher's code calls routines of the student's, and so has shims. */
    public boolean hasShims() {
        return assignment.holdsToConvention()
                && subject.isEmpty()
                && !Collections.disjoint(ObjectFiles.importedBy(teachers), ObjectFiles.definedIn(students));
    }

    /** Whether linking has met something that the assignment does not allow. */
    public boolean foundRuleBroken() {
        return foundRuleBroken;
    }

    /** The program, unless there are errors. */
    public Optional<Program> link(boolean withShims) {
        checkStudents();
        boolean mustReturn = assignment.holdsToConvention()
                && (subject.isPresent() || ENTRIES.stream().anyMatch(teachersNames::contains));
        Set<String> exits = ObjectFiles.importedBy(students);
        exits.removeIf(name -> !mustReturn || !rules.isExit(name));
        exits.removeAll(assignment.allow());
        exits.removeAll(ObjectFiles.definedIn(students));
        Set<String> wanted = ObjectFiles.importedBy(teachers);
        List<ObjectFile> own = students.stream()
                .map(object -> ObjectFiles.rebound(object, symbol -> bindingOf(symbol, wanted)))
                .map(object -> ObjectFiles.redirected(
                        object, exits.stream().collect(Collectors.toMap(name -> name, name -> Shims.EXIT))))
                .toList();
        Shims shims = new Shims(library, assembler);
        Map<String, String> shimmed = new HashMap<>();
        for (ObjectFile object : withShims && hasShims() ? own : List.<ObjectFile>of()) {
            object.symbols().stream()
                    .filter(symbol ->
                            symbol.isExported() && wanted.contains(symbol.name()) && ObjectFiles.isCode(symbol, object))
                    .forEach(symbol -> shimmed.put(
                            symbol.name(),
                            shims.around(symbol.name(), object.dialect().spelling())));
        }
        List<ObjectFile> all = Stream.concat(
                        teachers.stream().map(object -> ObjectFiles.redirected(object, shimmed)), own.stream())
                .toList();
        // The harness of a check sees for itself that the routines return.
        boolean isHarnessed = subject.isPresent() && !teachersNames.contains(Contest.ENTRY);
        return Linker.link(all, shims, diagnostics)
                .map(this::withTeachersEntry)
                .map(program -> confine(program, own, mustReturn && !isHarnessed))
                .filter(program -> !diagnostics.hasErrors());
    }

    private void checkStudents() {
        Set<String> defined = ObjectFiles.definedIn(students);
        owed.stream()
                .filter(name -> !defined.contains(name))
                .forEach(name -> diagnostics.error(
                        null,
                        "your files must define '" + name + "'"
                                + Suggestions.closest(name, defined)
                                        .map(near -> "; they have '" + near + "'")
                                        .orElse("")));
        Set<String> exported = Stream.concat(teachers.stream(), students.stream())
                .flatMap(object -> object.symbols().stream())
                .filter(Symbol::isExported)
                .map(Symbol::name)
                .collect(Collectors.toSet());
        Set<String> called = ObjectFiles.importedBy(teachers);
        called.addAll(routines);
        for (ObjectFile object : students) {
            rules.checkInstructions(object, this::refuse);
            // Such a label would lead into whatever is placed after it.
            object.symbols().stream()
                    .filter(symbol -> called.contains(symbol.name()) && ObjectFiles.labelsNothing(symbol, object))
                    .forEach(symbol -> diagnostics.error(
                            symbol.source(), "'" + symbol.name() + "' is only a label, with no instructions after it"));
            for (ObjectFile.Import use : object.imports()) {
                boolean isLibrarys = library.names().contains(use.name())
                        && (!exported.contains(use.name()) || isKeptToItsFile(use.name()));
                boolean isOurs = use.name().startsWith(Library.RESERVED);
                if (isOurs || (isLibrarys && !rules.allows(use.name()) && !companions.contains(use.name()))) {
                    refuse(use.source(), "this assignment does not allow the library's '" + use.name() + "'");
                }
            }
        }
    }

    /** Whether a student's definition of a name must not be seen outside its own file. */
    private boolean isKeptToItsFile(String name) {

        return !teachersNames.contains(name)
                && !teachers.isEmpty()
                && library.names().contains(name)
                && !owed.contains(name)
                && !routines.contains(name);
    }

    private Symbol.Binding bindingOf(Symbol symbol, Set<String> wanted) {
        String name = symbol.name();
        if (teachersNames.contains(name)
                || name.startsWith(Library.RESERVED)
                || !Library.withoutVariant(name).equals(name)
                || isKeptToItsFile(name)) {
            return Symbol.Binding.LOCAL;
        }
        boolean isSharedElsewhere = students.stream()
                .flatMap(object -> object.symbols().stream())
                .anyMatch(other -> other.isExported() && other.name().equals(name));
        return wanted.contains(name) && !isSharedElsewhere ? Symbol.Binding.WEAK : symbol.binding();
    }

    /** A student's main must not take the place of the teacher's _start. */
    private Program withTeachersEntry(Program program) {
        if (teachersNames.contains("main") || !teachersNames.contains("_start")) {
            return program;
        }
        return program.startingAt(new Program.Entry(
                program.symbols().named("_start").orElseThrow().value(), Program.Entry.Kind.START));
    }

    private Program confine(Program program, List<ObjectFile> own, boolean mustReturn) {
        Set<Span> sources = Collections.newSetFromMap(new IdentityHashMap<>());
        own.forEach(object ->
                object.sections().forEach(section -> section.code().forEach(code -> sources.add(code.source()))));
        Set<Long> doors = ObjectFiles.importedBy(own).stream()
                .flatMap(Library::variantsOf)
                .flatMap(name -> program.symbols().named(name).stream())
                .map(Symbols.Entry::value)
                .collect(Collectors.toSet());
        Predicate<Instruction> isStudents = instruction -> sources.contains(instruction.source());
        Code confined = program.code()
                .confining(new Confinement.Terms(
                        isStudents,
                        helpersOf(program.code(), doors, isStudents)::reaches,
                        doors,
                        mustReturn,
                        test.expectation().sleeps(),
                        Confinement.WHOLE_STACKS,
                        new DriverVariables(program, test.with()).guarded(test.protection(), isStudents)));
        confined.trespasses()
                .forEach(instruction -> refuse(
                        instruction.source(),
                        "this jumps into a part of the library that the assignment does not allow"));
        return program.with(confined);
    }

    /** The routines that the student's code names. One that leads back into it is no helper, but drives it. */
    private static Reachability helpersOf(Code code, Set<Long> named, Predicate<Instruction> isStudents) {
        Reachability helpers = new Reachability(code);
        for (long address : named) {
            int entry = code.indexOf(address);
            if (entry != Code.NOWHERE && !code.instructionOf(entry).inLibrary()) {
                Reachability own = new Reachability(code);
                own.follow(entry);
                if (IntStream.range(0, code.size())
                        .noneMatch(op -> own.reaches(op) && isStudents.test(code.instructionOf(op)))) {
                    helpers.follow(entry);
                }
            }
        }
        return helpers;
    }

    private void refuse(Span place, String reason) {
        foundRuleBroken = true;
        diagnostics.error(place, reason);
    }
}
