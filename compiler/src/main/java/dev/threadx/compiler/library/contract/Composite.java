package dev.threadx.compiler.library.contract;

import java.util.List;

/** The stages that are lowered to others, and so fuse. The first argument of each is a value. */
public enum Composite implements Entry {
  JOIN("join", 3),
  LEFT_JOIN("leftJoin", 3),
  EXCEPT("except", 1),
  INTERSECT("intersect", 1),
  SCAN("scan", 2),
  WINDOW("window", 1);

  private final String text;
  private final int arity;

  Composite(String text, int arity) {
    this.text = text;
    this.arity = arity;
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public List<Integer> arities() {
    return List.of(arity);
  }

  @Override
  public boolean isFunction(int count, int index) {
    return index > 0;
  }
}
