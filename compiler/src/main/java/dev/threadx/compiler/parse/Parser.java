package dev.threadx.compiler.parse;

import dev.threadx.LimitException;
import dev.threadx.Options;
import dev.threadx.spi.Engine;
import dev.threadx.tree.Node;
import dev.threadx.tree.Node.Const;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Prefix;
import dev.threadx.tree.Selector;
import dev.threadx.tree.Selector.Kind;
import dev.threadx.tree.Trees;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A recursive-descent parser. Chains are read by loops, so only nesting takes stack. */
public final class Parser {
  private static final Map<String, Operator> INFIX =
      Stream.of(Operator.values()).collect(Collectors.toMap(Operator::symbol, op -> op));

  private final Tokens tokens;
  private final Names names;
  private final int maxNesting;
  private final boolean exactFractions;
  private int depth = -1;

  private Parser(String text, Options options, Engine.Vocabulary added) {
    tokens = new Tokens(text);
    names = new Names(tokens, options, added);
    maxNesting = options.maxNesting();
    exactFractions = options.hasExactFractions();
  }

  public static Node parse(String text, Options options, Engine.Vocabulary added) {
    if (text.length() > options.maxLength()) {
      throw new LimitException(
          "The text is over the length limit of "
              + options.maxLength()
              + " characters; Options.withMaxLength raises it");
    }
    Parser parser = new Parser(text, options, added);
    Node tree = parser.expression();
    if (parser.tokens.peek(0).kind() != Token.Kind.END) {
      throw parser.tokens.unexpected("an operator or the end");
    }
    return tree;
  }

  private Node expression() {
    descend();
    List<Node> steps = new ArrayList<>();
    do {
      steps.add(
          tokens.peek(1).is("->")
              ? arrow()
              : tokens.at("let")
                      && tokens.peek(2).is("=")
                      && tokens.peek(1).kind() == Token.Kind.NAME
                  ? let()
                  : choice());
    } while (tokens.accept("|>"));
    depth--;
    return steps.size() == 1 ? steps.get(0) : new Node.Pipe(steps);
  }

  private Node arrow() {
    Token name = name("; x needs no arrow, so write only what follows it");
    return body(name, true);
  }

  private Node let() {
    tokens.skip(1);
    Token name = name("");
    Node value = expression();
    tokens.expect(";");
    return new Node.Call("let", List.of(value, body(name, false)));
  }

  /** Takes a new name, and the sign after it. */
  private Token name(String hintForX) {
    Token name = tokens.take();
    tokens.skip(1);
    if (name.kind() != Token.Kind.NAME || !Trees.canName(name.text())) {
      throw tokens.error(name, "cannot name a value" + (name.is("x") ? hintForX : ""));
    }
    return name;
  }

  private Node body(Token name, boolean byArrow) {
    names.push(name.text(), byArrow);
    Node body = expression();
    names.pop();
    return new Node.Let(name.text(), body);
  }

  private Node choice() {
    List<Node.Case> cases = new ArrayList<>();
    Node last = infix(0);
    while (tokens.accept("?")) {
      cases.add(new Node.Case(last, expression()));
      tokens.expect(":");
      last = infix(0);
    }
    return cases.isEmpty() ? last : new Node.Choice(cases, last);
  }

  /** Reads the operators that bind tighter than {@code floor}. */
  private Node infix(int floor) {
    Node left = unary();
    for (Operator next = operator(); next != null && next.precedence() > floor; ) {
      int level = next.precedence();
      List<Node.Link> links = new ArrayList<>();
      for (; next != null && next.precedence() == level; next = operator()) {
        Token token = tokens.take();
        if (!links.isEmpty() && !next.chains()) {
          throw tokens.error(token, "cannot follow a comparison; write a < b && b < c");
        }
        links.add(new Node.Link(next, infix(level)));
      }
      left = new Node.Infix(left, links);
    }
    return left;
  }

  private @Nullable Operator operator() {
    Token token = tokens.peek(0);
    return token.is(token.text()) ? INFIX.get(token.text()) : null;
  }

  private Node unary() {
    if (tokens.at("-") && isNumber(tokens.peek(1)) && !bindsTighter(tokens.peek(2))) {
      tokens.skip(1);
      return number(tokens.take(), true);
    }
    for (Prefix prefix : Prefix.values()) {
      if (tokens.accept(prefix.symbol())) {
        return new Node.Unary(prefix, nested(this::unary));
      }
    }
    Node base = path();
    return tokens.accept("**") ? new Node.Infix(base, Operator.POW, nested(this::unary)) : base;
  }

  private Node path() {
    Node root = primary();
    if (tokens.at("(") && isNoFunction(root)) {
      boolean truth =
          root instanceof Node.Infix infix
              ? infix.precedence() <= Operator.EQ.precedence()
              : root instanceof Node.Unary not && not.operator() == Prefix.NOT;
      throw tokens.error(
          tokens.peek(0),
          "follows a value that is no function; is "
              + (truth ? "&& or ||" : "an operator such as *")
              + " missing before it?");
    }
    List<Selector> selectors = new ArrayList<>();
    while (bindsTighter(tokens.peek(0)) && !tokens.at("**")) {
      selectors.add(selector());
    }
    return selectors.isEmpty() ? root : new Node.Path(root, selectors);
  }

  private static boolean isNoFunction(Node node) {
    return node instanceof Const
        || node instanceof Node.Unary
        || node instanceof Node.ListOf
        || node instanceof Node.MapOf
        || (node instanceof Node.Infix infix && infix.precedence() > Operator.OR_ELSE.precedence());
  }

  /**
   * An f-string is its pieces, and {@code str} of what is in each pair of braces, joined by {@code
   * +}.
   */
  private Node template() {
    List<Node> parts = new ArrayList<>();
    for (boolean more = true; more; ) {
      Token piece = tokens.take();
      if (!"".equals(piece.value())) {
        parts.add(string(String.valueOf(piece.value())));
      }
      more = piece.kind() == Token.Kind.PIECE;
      if (more) {
        parts.add(new Node.Call("str", List.of(expression())));
        if (tokens.at(":")) {
          throw tokens.error(tokens.peek(0), "is unexpected here; " + Lexer.LAYOUT_HINT);
        }
        tokens.expect("}");
      }
    }
    return parts.size() == 1
        ? parts.get(0)
        : new Node.Infix(
            parts.get(0),
            parts.stream().skip(1).map(part -> new Node.Link(Operator.ADD, part)).toList());
  }

  private Selector selector() {
    boolean safe = tokens.accept("?.");
    if (tokens.at("(")) {
      return new Selector(Kind.INVOKE, "", items("(", ")"), safe);
    }
    if (tokens.accept("[")) {
      return subscript(safe);
    }
    tokens.skip(safe ? 0 : 1);
    if (tokens.peek(0).kind() != Token.Kind.NAME) {
      throw tokens.unexpected("a name, or a key in [\"brackets\"],");
    }
    String name = tokens.take().text();
    return tokens.at("(")
        ? new Selector(Kind.METHOD, name, items("(", ")"), safe)
        : new Selector(Kind.AT, "", List.of(string(name)), safe);
  }

  private Selector subscript(boolean safe) {
    List<Node> parts = new ArrayList<>();
    do {
      boolean open = tokens.at(":") || (tokens.at("]") && !parts.isEmpty());
      parts.add(open ? new Const(null) : expression());
    } while (parts.size() < 3 && tokens.accept(":"));
    tokens.expect("]");
    if (parts.size() == 2) {
      parts.add(new Const(null));
    }
    return new Selector(parts.size() == 1 ? Kind.AT : Kind.SLICE, "", parts, safe);
  }

  private Node primary() {
    Token token = tokens.peek(0);
    if (isNumber(token)) {
      return number(tokens.take(), false);
    }
    if (token.is("[")) {
      return new Node.ListOf(items("[", "]"));
    }
    if (token.is("{")) {
      return new Node.MapOf(separated("{", "}", this::entry));
    }
    if (tokens.accept("(")) {
      Node inner = expression();
      tokens.expect(")");
      return inner;
    }
    return switch (token.kind()) {
      case STRING -> string(String.valueOf(tokens.take().value()));
      case PIECE -> template();
      case PARAM -> new Node.Param(tokens.take().text());
      case NAME -> word(tokens.take());
      default -> throw tokens.unexpected("a value");
    };
  }

  private Node word(Token token) {
    String name = token.text();
    if (token.is("true") || token.is("false") || token.is("null")) {
      return new Const(token.is("null") ? null : Boolean.valueOf(name));
    }
    if (token.is("stop")) {
      tokens.skip(tokens.at("(") && tokens.peek(1).is(")") ? 2 : 0);
      return new Node.Stop();
    }
    if (token.is("when")) {
      List<Node> args = items("(", ")");
      if (args.size() != 2 && args.size() != 3) {
        throw tokens.error(token, "takes a condition and a step, or a condition and two values");
      }
      return new Node.Choice(args.get(0), args.get(1), args.size() == 3 ? args.get(2) : Node.Var.X);
    }
    if (names.isValue(name, tokens.at("("))) {
      return new Node.Var(name);
    }
    if (names.isFunction(name) && !names.startsClass(token)) {
      return names.call(token, tokens.at("(") ? items("(", ")") : null);
    }
    return names.type(token);
  }

  private Node.Entry entry() {
    boolean bare = tokens.peek(0).kind() == Token.Kind.NAME && tokens.peek(1).is(":");
    Node key = bare ? string(tokens.take().text()) : expression();
    tokens.expect(":");
    return new Node.Entry(key, expression());
  }

  private List<Node> items(String open, String close) {
    return separated(
        open, close, () -> tokens.accept("*") ? new Node.Spread(expression()) : expression());
  }

  /** Items between brackets, with commas between them and perhaps one after. */
  private <T> List<T> separated(String open, String close, Supplier<T> item) {
    tokens.expect(open);
    List<T> items = new ArrayList<>();
    while (!tokens.accept(close)) {
      items.add(item.get());
      if (!tokens.accept(",") && !tokens.at(close)) {
        throw tokens.unexpected("a comma or " + close);
      }
    }
    return items;
  }

  private Node number(Token token, boolean negative) {
    Object value = token.kind() == Token.Kind.NAME ? Double.valueOf(token.text()) : token.value();
    if (value instanceof Double && exactFractions && token.kind() == Token.Kind.NUMBER) {
      return new Node.Call(
          "toDecimal", List.of(string((negative ? "-" : "") + token.text().replace("_", ""))));
    }
    if (value instanceof Double real) {
      return new Const(negative ? -real : real);
    }
    BigInteger magnitude = (BigInteger) Objects.requireNonNull(value);
    Number whole = Lexer.whole(negative ? magnitude.negate() : magnitude, token);
    if (whole instanceof BigInteger && Lexer.isLong(token)) {
      throw tokens.error(token, "is too large for a Long; drop the L");
    }
    return new Const(whole);
  }

  /** Interned, as a Java literal is, so that maps find the key by identity. */
  private static Node string(String value) {
    return new Const(value.intern());
  }

  private static boolean isNumber(Token token) {
    return token.kind() == Token.Kind.NUMBER || token.is("NaN") || token.is("Infinity");
  }

  /** Whether the token takes what is before it away from a minus sign. */
  private static boolean bindsTighter(Token token) {
    return token.is(".") || token.is("?.") || token.is("[") || token.is("(") || token.is("**");
  }

  private Node nested(Supplier<Node> rule) {
    descend();
    Node node = rule.get();
    depth--;
    return node;
  }

  private void descend() {
    if (++depth > maxNesting) {
      throw new LimitException(
          tokens.point(
              tokens.peek(0),
              "is over the nesting limit of " + maxNesting + "; Options.withMaxNesting raises it"));
    }
  }
}
