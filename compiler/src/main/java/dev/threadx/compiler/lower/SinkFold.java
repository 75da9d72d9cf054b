package dev.threadx.compiler.lower;

import dev.threadx.compiler.check.FieldNames;
import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.KeyedSink;
import dev.threadx.compiler.library.contract.OnElements.Gives;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.library.fold.Deviation;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.key.KeyTable;
import dev.threadx.tree.Node;
import java.util.List;
import java.util.Objects;

/**
 * A fold that is a routine. Its key is evaluated in the loop, and its {@link Sink} called directly.
 */
final class SinkFold extends Folding {
  static final Operation KEYS = LibraryOp.intrinsic(KeyedSink.class, "keys");
  static final Operation INTERN = LibraryOp.intrinsic(KeyTable.class, "intern");
  private static final Operation FINISH = LibraryOp.intrinsic(Sink.class, "finish");

  private static final Operation PRESENT_OF_TWO =
      LibraryOp.intrinsic(Intrinsics.class, "presentOfTwo");

  private final Routine routine;
  private final Gives gives;

  SinkFold(Routine routine, List<Node> args, Site site) {
    super(FoldKind.FOR_EACH, routine.text(), args, site);
    this.routine = routine;
    this.gives = Objects.requireNonNull(routine.onElements()).gives();
  }

  @Override
  Term start(Scope scope) {
    return Calls.routine(routine, List.of(), args, scope, site);
  }

  @Override
  Term step(Term total, Term element, Scope scope) {
    BlockBuilder block = scope.block();
    Class<?> sink = routine.only().getReturnType();
    Scope inner = scope.with("x", element);
    Term key =
        !routine.isKeyed()
            ? element
            : block.bind(
                KeyedSink.class.isAssignableFrom(sink)
                    ? KeyFields.of(total, args.get(0), inner)
                    : gives == Gives.OTHER
                        ? Awaiting.value(args.get(0), inner)
                        : KeyFields.orNull(args.get(0), inner));
    if (KeyedSink.class.isAssignableFrom(sink)) {
      key = new Term.Apply(INTERN, List.of(apply(KEYS, total), key), site);
    }
    Operation add = LibraryOp.intrinsic(sink, "add");
    // Where the element is not wanted, JSON is parsed no further than the key needs.
    Term kept =
        routine.functionsInLoop() == 2
            ? block.bind(
                FieldNames.isOne(args.get(1))
                    ? KeyFields.orName(args.get(1), inner)
                    : Awaiting.value(args.get(1), inner))
            : gives == Gives.OF_KEYS || gives == Gives.NUMBER ? Terms.NULL : element;
    return block.build(new Term.Apply(add, List.of(total, kept, key), site));
  }

  @Override
  Term conclude(Term finished, Scope scope) {
    return scope.paid(FINISH, List.of(finished), wholeSite);
  }

  @Override
  boolean mayBeAbsent() {
    return gives == Gives.ELEMENT || gives == Gives.NUMBER;
  }

  @Override
  Operation present() {
    return routine.only().getReturnType() == Deviation.class ? PRESENT_OF_TWO : super.present();
  }

  @Override
  List<Node> values() {
    return args.subList(routine.functionsInLoop(), args.size());
  }

  @Override
  boolean canMerge() {
    return Objects.requireNonNull(routine.onElements()).merges();
  }
}
