package dev.threadx.compiler.library.contract;

import java.util.List;

/** The stages that fuse. */
public enum StageKind implements Entry {
  MAP("map"),
  FILTER("filter"),
  TAP("tap"),
  /** Maps and filters as one function, which gives {@code Marker.SKIP} to drop an element. */
  SELECT("select"),
  FLAT_MAP("flatMap"),
  TAKE_WHILE("takeWhile"),
  SKIP_WHILE("skipWhile"),
  /** Pairs each element with a state, which comes first. Its function makes one for each pass. */
  WITH_STATE("withState"),
  DISTINCT_BY("distinctBy"),
  TAKE("take"),
  SKIP("skip"),
  ZIP("zip"),
  ENUMERATE("enumerate"),
  DISTINCT("distinct"),
  DEDUP_ADJACENT("dedupAdjacent"),
  /** It is lowered to a flatMap. */
  FLATTEN("flatten"),
  /** It is lowered to a map and a filter. */
  NON_NULL("nonNull");

  private final String text;

  StageKind(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public List<Integer> arities() {
    return List.of(compareTo(ENUMERATE) >= 0 ? 0 : 1);
  }

  /** Whether its argument is evaluated for each element, rather than once. */
  public boolean takesFunction() {
    return compareTo(DISTINCT_BY) <= 0;
  }

  @Override
  public boolean isFunction(int arity, int index) {
    return takesFunction();
  }

  public boolean takesCondition() {
    return this == FILTER || this == TAKE_WHILE || this == SKIP_WHILE;
  }

  /** Whether it looks at one element at a time, and gives at most one for it. */
  public boolean isElementWise() {
    return compareTo(SELECT) <= 0;
  }

  public boolean isNamed() {
    return this != SELECT && this != WITH_STATE;
  }
}
