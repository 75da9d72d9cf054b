package dev.threadx.compiler.check;

import dev.threadx.compiler.link.Literal;
import dev.threadx.compiler.value.error.Blank;
import dev.threadx.tree.Node;

/** Tells the keys, of sorts, groups and joins, that are written as the names of fields. */
public final class FieldNames {
  private FieldNames() {}

  /** Whether it is a string, or a list of nothing else. */
  public static boolean areAll(Node key) {
    return isOne(key)
        || (key instanceof Node.ListOf list
            && !list.elements().isEmpty()
            && list.elements().size() <= Literal.MOST_PARTS
            && list.elements().stream().allMatch(FieldNames::isOne));
  }

  public static boolean isOne(Node key) {
    return key instanceof Node.Const constant
        && (constant.value() instanceof String
            || (constant.value() instanceof Blank blank && blank.type() == String.class));
  }
}
