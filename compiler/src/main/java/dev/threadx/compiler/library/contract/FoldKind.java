package dev.threadx.compiler.library.contract;

import java.util.List;

/** The folds that fuse. */
public enum FoldKind implements Entry {
  SUM("sum", 0),
  COUNT("count", 0),
  MIN("min", 0),
  MAX("max", 0),
  MEAN("mean", 0),
  ANY("any", 1),
  ALL("all", 1),
  NONE("none", 1),
  FIRST("first", 0),
  REDUCE("reduce", 2),
  TO_LIST("toList", 0),
  COLLECT("collect", 1),
  FOR_EACH("forEach", 1),
  GROUP_BY("groupBy", 1),
  /** The sum of a piece of the input. It has no name in the language. */
  PIECE_SUM("", 0),
  /** Several folds that the optimiser has put in one loop. It has no name either. */
  SEVERAL("", 0);

  private final String text;
  private final int arity;

  FoldKind(String text, int arity) {
    this.text = text;
    this.arity = arity;
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public List<Integer> arities() {
    return this == GROUP_BY ? List.of(1, 2) : List.of(arity);
  }

  @Override
  public boolean isFunction(int count, int index) {
    return index > 0 || !takesValue();
  }

  /** Whether its total is usually a number. */
  public boolean isNumeric() {
    return this == SUM || this == MEAN || this == MIN || this == MAX || this == REDUCE;
  }

  /** Whether its first argument is a value, evaluated once before the loop. */
  public boolean takesValue() {
    return this == REDUCE || this == COLLECT;
  }

  /** Whether it ends at the first element that reaches it. */
  public boolean takesOne() {
    return this == FIRST || this == ANY || this == ALL || this == NONE;
  }
}
