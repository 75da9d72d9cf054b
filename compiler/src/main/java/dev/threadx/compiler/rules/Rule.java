package dev.threadx.compiler.rules;

import dev.threadx.tree.Node;
import dev.threadx.tree.Printer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A condition, as the tests that it starts with and perhaps a rest that has to be run. */
final class Rule {
  /** A set of them is the bits of an int. */
  static final int MOST_TESTS = 31;

  final String name;
  final Test[] tests;

  /** The first part that is no test. */
  final @Nullable Node rest;

  Rule(String name, List<Test> tests, @Nullable Node rest) {
    this.name = name;
    this.tests = tests.toArray(Test[]::new);
    this.rest = rest;
  }

  Verdict on(Event event) {
    for (Test test : tests) {
      Verdict verdict = test.on(event);
      if (verdict != Verdict.TRUE) {
        return verdict;
      }
    }
    return rest == null ? Verdict.TRUE : Verdict.UNSURE;
  }

  /** The tests that an index can decide before those ahead of them have run. */
  private List<Atom> keys() {
    List<Atom> keys = new ArrayList<>();
    for (int i = 0; i < tests.length && tests[i].safeWith() != null; i++) {
      if (tests[i] instanceof Atom atom && atom.isKey()) {
        keys.add(atom);
      }
    }
    return keys;
  }

  /** Whether it is quicker to compute it with others than to look for it. */
  boolean suitsABatch() {
    return rest == null
        && tests.length > 0
        && keys().isEmpty()
        && Stream.of(tests).allMatch(test -> test.cheaply() != null);
  }

  String explain() {
    List<String> paths = keys().stream().map(key -> key.slot.toString()).distinct().toList();
    if (!paths.isEmpty()) {
      return "indexed by "
          + String.join(", ", paths)
          + (rest == null ? "" : "; then it is run, for " + Printer.print(rest));
    }
    if (rest != null) {
      return "not indexed: "
          + Printer.print(rest)
          + " has to run in its turn, since it may call user code, loop, or use what can change";
    }
    return Stream.of(tests).anyMatch(test -> test instanceof Atom atom && atom.isKey())
        ? "not indexed: a test before its equality, list, range or prefix may fail"
        : "not indexed: it has no equality, list, range of numbers or prefix on a path";
  }
}
