package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.fold.Sinks;
import dev.threadx.compiler.library.parallel.Parallel;
import dev.threadx.compiler.library.sort.Sorter;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.operator.Slices;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * Tells a sort that only its first few elements are read, so that it keeps and orders only those.
 */
final class TopK implements Rule {
  private static final Operation LIMIT = LibraryOp.intrinsic(Sorter.class, "limit");
  private static final Term ZERO = new Constant(0);

  @Override
  public Term apply(Term function) {
    // Which keys a piece had dropped could show in an error.
    if (!Terms.any(function, TopK::startsSort)
        || Terms.any(function, term -> Terms.calls(term, Parallel.class, "run"))) {
      return function;
    }
    Bindings bindings = new Bindings(function);
    IdentityHashMap<Term, List<Term>> limits = new IdentityHashMap<>();
    Terms.walk(
        function,
        reader -> {
          Term sorted =
              reader instanceof Loop loop
                  ? loop.source()
                  : reader instanceof Apply apply && !apply.args().isEmpty()
                      ? apply.args().get(0)
                      : Terms.NULL;
          Term start = bindings.sinkOf(bindings.onlyUse(sorted));
          List<Term> counts = startsSort(start) ? counts(reader, bindings) : List.of();
          if (!counts.isEmpty()
              && counts.stream()
                  .allMatch(count -> count instanceof Constant || count instanceof Term.Supplied)) {
            limits.put(start, counts);
          }
        });
    return Terms.rewrite(
        function,
        term -> {
          List<Term> counts = limits.get(term);
          return counts != null && term instanceof Apply start
              ? new Apply(LIMIT, List.of(start, counts.get(0), counts.get(1)), start.site())
              : term;
        });
  }

  /** How many elements the reader passes over, and how many it then takes; or nothing. */
  private static List<Term> counts(Term reader, Bindings bindings) {
    if (reader instanceof Apply apply) {
      List<Term> args = apply.args();
      if (apply.operation() instanceof ReadOp) {
        return List.of(args.get(1), new Constant(1));
      }
      boolean prefix = Terms.calls(apply, Slices.class, "slice") && args.get(3).equals(Terms.NULL);
      return prefix
          ? List.of(args.get(1).equals(Terms.NULL) ? ZERO : args.get(1), args.get(2))
          : List.of();
    }
    Term skipped = null;
    for (Stage stage : ((Loop) reader).stages()) {
      StageKind kind = stage.kind();
      if (kind == StageKind.TAKE) {
        return List.of(Objects.requireNonNullElse(skipped, ZERO), written(stage, bindings));
      }
      if (kind == StageKind.SKIP && skipped == null) {
        skipped = written(stage, bindings);
      } else if (kind != StageKind.MAP && kind != StageKind.TAP && kind != StageKind.ENUMERATE) {
        break;
      }
    }
    return List.of();
  }

  /** The count before it is checked, which happens after the sort. */
  private static Term written(Stage stage, Bindings bindings) {
    return bindings.valueOf(stage.argument()) instanceof Apply amount
        ? amount.args().get(0)
        : stage.argument();
  }

  private static boolean startsSort(Term term) {
    return term instanceof Apply apply
        && apply.operation() instanceof LibraryOp call
        && call.method().getDeclaringClass() == Sinks.class
        && call.result() == Sorter.class;
  }
}
