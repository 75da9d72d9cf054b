package dev.threadx.compiler.parse;

import dev.threadx.DeniedException;
import dev.threadx.Options;
import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.compiler.value.error.Spelling;
import dev.threadx.spi.Engine;
import dev.threadx.tree.Node;
import dev.threadx.tree.Node.Var;
import dev.threadx.tree.Trees;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a name in text refers to: a named value, the library or, in trusted text, a class. */
final class Names {
  private static final List<String> IMPORTS =
      List.of("java.lang.", "java.util.", "java.math.", "java.time.");
  private static final int MOST_PACKAGE_PARTS = 16;

  private final Tokens tokens;
  private final boolean trusted;
  private final Engine.Vocabulary added;
  private final Clock clock;
  private final Deque<Value> values =
      new ArrayDeque<>(List.of(new Value("x", true), new Value("y", true)));

  private record Value(String name, boolean byArrow) {}

  Names(Tokens tokens, Options options, Engine.Vocabulary added) {
    this.tokens = tokens;
    this.trusted = options.isTrusted();
    this.clock = options.clock();
    this.added = added;
  }

  void push(String name, boolean byArrow) {
    values.push(new Value(name, byArrow));
  }

  void pop() {
    values.pop();
  }

  /** Before brackets a function comes first, unless the text may be older than the function. */
  boolean isValue(String name, boolean called) {
    for (Value value : values) {
      if (value.name.equals(name)) {
        return !called || !isFunction(name) || (value.byArrow && isLater(name));
      }
    }
    return false;
  }

  /**
   * Whether a name of the library is here the start of a class's, as in {@code
   * search.Index.open()}.
   */
  boolean startsClass(Token token) {
    return trusted && tokens.at(".") && isLater(token.text()) && partsOfClass(token.text()) >= 0;
  }

  private boolean isLater(String name) {
    return Library.cameLater(name) && !added.functions().containsKey(name);
  }

  boolean isFunction(String name) {
    return added.functions().containsKey(name)
        || Library.step(name) != null
        || Library.function(name) != null;
  }

  /** {@code args} is null for a bare name. */
  Node call(Token token, @Nullable List<Node> args) {
    Node registered = added.functions().get(token.text());
    if (registered instanceof Node.Parsed step) {
      if (args != null && args.size() > 1) {
        throw tokens.error(token, "is a step, and takes at most its input as an argument");
      }
      return (args == null || args.isEmpty())
          ? step.body()
          : new Node.Pipe(List.of(args.get(0), step.body()));
    }
    return registered != null
        ? new Node.Extension(token.text(), registered, args != null ? args : List.of(Var.X))
        : library(token, args != null ? args : List.of());
  }

  /** A step or function of the library, told apart by its arguments. */
  private Node library(Token token, List<Node> args) {
    String name = token.text();
    Entry step = Library.step(name);
    Entry function = Library.function(name);
    if (function instanceof Entry.Now) {
      if (!args.isEmpty()) {
        throw tokens.error(token, "takes no arguments; Options.withClock gives it a clock");
      }
      return new Node.Call(
          name, clock.equals(Clock.systemUTC()) ? args : List.of(new Node.Const(clock)));
    }
    boolean spread = args.stream().anyMatch(Node.Spread.class::isInstance);
    // Beside a step of its name, a function is meant only if it is given two arguments for sure.
    boolean variadicStep = step != null && step.isVariadic();
    if (function != null && ((spread && !variadicStep) || function.accepts(args.size()))) {
      return new Node.Call(name, args);
    }
    if (step != null && spread && !variadicStep) {
      throw tokens.error(token, "is a step, and cannot take spread arguments");
    }
    if (step != null && step.accepts(args.size())) {
      return new Node.Step(name, args);
    }
    if (step != null && step.accepts(0) && args.size() == 1) {
      return new Node.Pipe(List.of(args.get(0), new Node.Step(name, List.of())));
    }
    if (function != null
        && function.accepts(args.size() + 1)
        && args.stream().allMatch(arg -> Trees.usesOfX(arg) == 0)) {
      return new Node.Call(name, Stream.concat(Stream.of(Var.X), args.stream()).toList());
    }
    Entry entry = function != null ? function : Objects.requireNonNull(step);
    throw tokens.error(token, entry.describeArities() + ", but is given " + args.size());
  }

  /** The class whose name starts with {@code first}. It takes the rest of the name's tokens. */
  Node type(Token first) {
    for (Class<?> allowed : added.classes()) {
      if (tokens.at(".") && first.is(allowed.getSimpleName())) {
        return new Node.Type(allowed);
      }
    }

    for (Class<?> open : Library.OPEN_ENUMS) {
      if (tokens.at(".") && first.is(open.getSimpleName())) {
        return new Node.Type(open);
      }
    }
    Class<?> type = tokens.at(".") || (trusted && endsArgument(0)) ? imported(first.text()) : null;
    if (!trusted && (type != null || (first.is("java") && tokens.at(".")))) {
      throw new DeniedException(
          tokens.point(
              first,
              "is denied: restricted text may not use classes; Options.trusted() allows it"));
    }
    type = type == null && trusted ? qualified(first.text()) : type;
    if (type == null) {
      throw unknown(first);
    }
    while (tokens.at(".") && (tokens.peek(2).is(".") || endsArgument(2))) {
      Class<?> nested = load(type.getName() + "$" + tokens.peek(1).text());
      if (nested == null) {
        break;
      }
      type = nested;
      tokens.skip(2);
    }
    if (!tokens.at(".") && !endsArgument(0)) {
      throw tokens.unexpected("a static member of " + type.getSimpleName());
    }
    return new Node.Type(type);
  }

  /** A class by itself may be the last argument, as in {@code into(Order)}. */
  private boolean endsArgument(int ahead) {
    return tokens.peek(ahead).is(")");
  }

  private RuntimeException unknown(Token name) {
    Set<String> known = Library.names();
    known.addAll(added.functions().keySet());
    known.addAll(List.of("true", "false", "null", "stop", "when"));
    values.stream().map(Value::name).filter(value -> value.length() > 1).forEach(known::add);
    String hint = Spelling.suggest(name.text(), known);
    if (!tokens.at("(")) {
      hint +=
          (hint.isEmpty() ? ";" : " Otherwise")
              + " a key is read as x."
              + name.text()
              + ", and a string needs quotes";
    }
    return tokens.error(name, "is not a known name" + hint);
  }

  private @Nullable Class<?> qualified(String first) {
    int more = partsOfClass(first);
    StringBuilder name = new StringBuilder(first);
    for (int i = 0; i < more; i++) {
      tokens.skip(1);
      name.append('.').append(tokens.take().text());
    }
    return more < 0 ? null : load(name.toString());
  }

  /** How many further parts the name of a class has that starts so; or -1 if there is none. */
  private int partsOfClass(String first) {
    StringBuilder name = new StringBuilder(first);
    for (int more = 0; more < MOST_PACKAGE_PARTS; more++) {
      if (load(name.toString()) != null) {
        return more;
      }
      if (!tokens.peek(2 * more).is(".") || tokens.peek(2 * more + 1).kind() != Token.Kind.NAME) {
        break;
      }
      name.append('.').append(tokens.peek(2 * more + 1).text());
    }
    return -1;
  }

  private static @Nullable Class<?> imported(String name) {

    for (String prefix : IMPORTS) {
      Class<?> type = load(prefix + name);
      if (type != null) {
        return type;
      }
    }
    return null;
  }

  private static @Nullable Class<?> load(String name) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try {
      return Class.forName(name, false, loader != null ? loader : Names.class.getClassLoader());
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      return null;
    }
  }
}
