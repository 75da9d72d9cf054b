package dev.threadx.compiler.lower;

import dev.threadx.compiler.check.FieldNames;
import dev.threadx.compiler.library.contract.KeyedSink;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Missing;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.tree.Node;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Lowers the key of a sort, a group or a join, where a string names a field. On rows that all lack
 * the field, each way gives what the string itself would.
 */
final class KeyFields {
  private static final Operation LACKING = LibraryOp.intrinsic(KeyedSink.class, "lacking");
  private static final Operation HAVING = LibraryOp.intrinsic(KeyedSink.class, "having");

  private KeyFields() {}

  /** For a key that is never shown. An absent field is null. */
  static Term orNull(Node key, Scope scope) {
    return lower(key, scope, name -> Terms.NULL);
  }

  /** An absent field is the string. */
  static Term orName(Node key, Scope scope) {
    return lower(key, scope, name -> name);
  }

  /** For a {@link KeyedSink}, which is an atom. An absent field is null, unless no row has it. */
  static Term of(Term sink, Node key, Scope scope) {
    if (!FieldNames.isOne(key)) {
      return orName(key, scope);
    }
    Site site = scope.site(key, List.of());
    return field(
        key,
        scope,
        name -> new Apply(LACKING, List.of(sink, name), site),
        new Apply(HAVING, List.of(sink), site));
  }

  private static Term lower(Node key, Scope scope, UnaryOperator<Term> absent) {
    if (!FieldNames.areAll(key)) {
      return Awaiting.value(key, scope);
    }
    return key instanceof Node.ListOf list
        ? Literals.list(
            list.elements(),
            part -> field(part, scope, absent, Terms.NULL),
            scope,
            scope.site(key, List.of()))
        : field(key, scope, absent, Terms.NULL);
  }

  private static Term field(Node key, Scope scope, UnaryOperator<Term> absent, Term ifPresent) {
    Site site = scope.site(key, List.of());
    Term name = Lowering.constant((Node.Const) key);
    String text = name instanceof Term.Constant constant ? (String) constant.value() : null;
    BlockBuilder block = scope.block();
    Term row = block.bind(Operators.opened(scope.lookUp("x", key), site));
    block.leave(BlockBuilder.is(row, null, site), absent.apply(name));
    Term value =
        block.bind(
            new Apply(
                new ReadOp(Missing.ABSENT, text, false, scope.policy(), null),
                List.of(row, name),
                site,
                text != null && text.length() <= Budget.SHORT ? null : scope.budget()));
    block.leave(BlockBuilder.is(value, Marker.ABSENT, site), absent.apply(name));
    block.bind(ifPresent);
    return block.build(value);
  }
}
