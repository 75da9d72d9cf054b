package dev.threadx.compiler.parse;

import dev.threadx.DeniedException;
import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.compiler.value.error.Spelling;
import dev.threadx.spi.Engine;
import dev.threadx.tree.Node;
import dev.threadx.tree.Node.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a name in text refers to: a named value, the library or, in trusted text, a class. */
final class Names {
  private static final List<String> IMPORTS =
      List.of("java.lang.", "java.util.", "java.math.", "java.time.");
  private static final int MOST_PACKAGE_PARTS = 16;

  private final Tokens tokens;
  private final boolean trusted;
  private final Engine.Vocabulary added;
  private final Deque<String> values = new ArrayDeque<>(List.of("x", "y"));

  Names(Tokens tokens, boolean trusted, Engine.Vocabulary added) {
    this.tokens = tokens;
    this.trusted = trusted;
    this.added = added;
  }

  void push(String name) {
    values.push(name);
  }

  void pop() {
    values.pop();
  }

  boolean isValue(String name) {
    return values.contains(name);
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
    if (function != null && function.accepts(1) && args.isEmpty()) {
      return new Node.Call(name, List.of(Var.X));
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
    values.stream().filter(value -> value.length() > 1).forEach(known::add);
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
    StringBuilder name = new StringBuilder(first);
    for (int used = 0; used < 2 * MOST_PACKAGE_PARTS; used += 2) {
      Class<?> type = load(name.toString());
      if (type != null) {
        tokens.skip(used);
        return type;
      }
      if (!tokens.peek(used).is(".") || tokens.peek(used + 1).kind() != Token.Kind.NAME) {
        break;
      }
      name.append('.').append(tokens.peek(used + 1).text());
    }
    return null;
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
