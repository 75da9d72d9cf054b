package dev.threadx.tree;

/** The infix operators, from loosest to tightest. */
public enum Operator {
  OR_ELSE("??", 1),
  OR("||", 2),
  AND("&&", 3),
  EQ("==", 4),
  NE("!=", 4),
  LT("<", 4),
  LE("<=", 4),
  GT(">", 4),
  GE(">=", 4),
  IN("in", 4),
  BIT_OR("|", 5),
  BIT_XOR("^", 6),
  BIT_AND("&", 7),
  SHL("<<", 8),
  SHR(">>", 8),
  ADD("+", 9),
  SUB("-", 9),
  MUL("*", 10),
  DIV("/", 10),
  FLOOR_DIV("//", 10),
  MOD("%", 10),
  /** Binds tighter than a {@link Prefix} on its left, and groups to the right. */
  POW("**", 12);

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  /** How text spells it. */
  public String symbol() {
    return symbol;
  }

  /** Higher binds tighter. Only the order is promised, not the numbers. */
  public int precedence() {
    return precedence;
  }

  /** Whether {@code a op b op c} means {@code (a op b) op c}. */
  public boolean chains() {
    return this != POW && precedence != EQ.precedence;
  }
}
