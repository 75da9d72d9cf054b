package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.sort.Sorter;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Literal;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.key.Key;
import dev.threadx.compiler.value.key.KeyParts;
import dev.threadx.compiler.value.key.KeyTable;
import dev.threadx.compiler.value.operator.Comparison;
import java.util.List;

/**
 * Gives a compound key to a table or a sort part by part, so that it is built only if it is new.
 */
final class KeyByParts implements Rule {
  private static final Operation MIX = LibraryOp.intrinsic(KeyParts.class, "mix");
  private static final Operation CANDIDATE = LibraryOp.intrinsic(KeyParts.class, "candidate");
  private static final Operation CHECK = LibraryOp.intrinsic(KeyParts.class, "check");
  private static final Operation FIND = LibraryOp.intrinsic(KeyParts.class, "findWhole");
  private static final Operation INTERN = LibraryOp.intrinsic(KeyParts.class, "internWhole");
  private static final Operation BEGIN = LibraryOp.intrinsic(Sorter.class, "begin");
  private static final Operation PART = LibraryOp.intrinsic(Sorter.class, "part");

  @Override
  public Term apply(Term function) {
    return Terms.rewrite(function, KeyByParts::rewrite);
  }

  private static Term rewrite(Term term) {
    if (!(term instanceof Apply apply
        && !apply.args().isEmpty()
        && apply.args().get(apply.args().size() - 1) instanceof Apply key
        && key.operation() instanceof Literal literal
        && !key.args().isEmpty()
        && key.args().stream().allMatch(Terms::isAtom))) {
      return term;
    }
    boolean adds = Terms.calls(apply, KeyTable.class, "intern");
    if (adds || Terms.calls(apply, KeyTable.class, "find")) {
      return lookUp(apply, key, parts(literal, key.args()), adds);
    }
    return Terms.calls(apply, Sorter.class, "add") && literal.names() == null
        ? sort(apply, key.args())
        : term;
  }

  private static List<Term> parts(Literal literal, List<Term> values) {
    List<String> names = literal.names();
    if (names == null) {
      return values;
    }
    return Key.partsOfNamed(names, name -> values.get(names.indexOf(name)), Constant::new);
  }

  private static Term lookUp(Apply apply, Apply key, List<Term> parts, boolean adds) {
    Site site = apply.site();
    BlockBuilder block = new BlockBuilder(Variable::new);
    Term table = block.bindWhole(apply.args().get(0));
    Term code = new Constant(KeyParts.START);
    for (Term part : parts) {
      code = block.bind(new Apply(MIX, List.of(code, part), site.copy()));
    }
    Term id =
        block.bind(new Apply(CANDIDATE, List.of(table, code, new Constant(parts.size())), site));
    for (int i = 0; i < parts.size(); i++) {
      id =
          block.bind(
              new Apply(CHECK, List.of(table, id, new Constant(i), parts.get(i)), site.copy()));
    }
    block.leave(
        new Apply(
            new ComparisonOp(Comparison.GT),
            List.of(id, new Constant(adds ? 0 : KeyParts.UNKNOWN)),
            site),
        id);
    return block.build(new Apply(adds ? INTERN : FIND, List.of(table, key), site));
  }

  private static Term sort(Apply add, List<Term> parts) {
    BlockBuilder block = new BlockBuilder(Variable::new);
    Term sorter = add.args().get(0);
    block.bind(
        new Apply(
            BEGIN, List.of(sorter, add.args().get(1), new Constant(parts.size())), add.site()));
    for (int i = 0; i < parts.size(); i++) {
      block.bind(
          new Apply(PART, List.of(sorter, new Constant(i), parts.get(i)), add.site().copy()));
    }
    return block.build(Terms.NULL);
  }
}
