package dev.threadx.tree;

/** The prefix operators. */
public enum Prefix {
  NEG("-"),
  NOT("!"),
  BIT_NOT("~");

  private final String symbol;

  Prefix(String symbol) {
    this.symbol = symbol;
  }

  /** How text spells it. */
  public String symbol() {
    return symbol;
  }
}
