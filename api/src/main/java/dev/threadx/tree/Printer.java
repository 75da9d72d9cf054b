package dev.threadx.tree;

import dev.threadx.tree.Node.Call;
import dev.threadx.tree.Node.Cast;
import dev.threadx.tree.Node.Choice;
import dev.threadx.tree.Node.Const;
import dev.threadx.tree.Node.Infix;
import dev.threadx.tree.Node.Let;
import dev.threadx.tree.Node.Path;
import dev.threadx.tree.Node.Pipe;
import dev.threadx.tree.Node.Step;
import dev.threadx.tree.Node.Unary;
import dev.threadx.tree.Node.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints a tree as text that parses back to an equal tree, unless it holds a Java object. */
public final class Printer {
  private static final int LET = -2;
  private static final int PIPE = -1;
  private static final int CHOICE = 0;
  private static final int PREFIX = Operator.POW.precedence() - 1;
  private static final int ATOM = Operator.POW.precedence() + 1;
  private static final Const NULL = new Const(null);

  private final StringBuilder out = new StringBuilder();
  private final Deque<String> names = new ArrayDeque<>();
  private final @Nullable Node sought;
  private final int soughtLinks;
  private int start;
  private int end;

  /** A printed tree, and the characters that one part of it takes up. */
  public record Span(String text, int start, int end) {}

  private Printer(@Nullable Node sought, int soughtLinks) {
    this.sought = sought;
    this.soughtLinks = soughtLinks;
  }

  /** The text of a tree. */
  public static String print(Node tree) {
    Printer printer = new Printer(null, 0);
    printer.write(tree, LET);
    return printer.out.toString();
  }

  /**
   * Prints a tree and finds {@code part} in it, by identity.
   *
   * @param links how many links or selectors of a chain to take in, or 0 for the whole node
   */
  public static Span locate(Node tree, Node part, int links) {
    Printer printer = new Printer(part, links);
    printer.write(tree, LET);
    return new Span(printer.out.toString(), printer.start, printer.end);
  }

  @SuppressWarnings("ReferenceEquality") // Equal parts may stand in many places.
  private void write(Node node, int tightness) {
    boolean bracket = precedence(node) < tightness;
    out.append(bracket ? "(" : "");
    int from = out.length();
    writeBare(node);
    if (node == sought) {
      start = from;
      end = soughtLinks == 0 ? out.length() : end;
    }
    out.append(bracket ? ")" : "");
  }

  private void writeBare(Node node) {
    Let naming = Trees.naming(node);
    if (naming != null) {
      out.append("let ").append(naming.name()).append(" = ");
      write(node.children().get(0), LET);
      out.append("; ");
      writeBody(naming);
    } else if (node instanceof Const constant) {
      out.append(Literals.print(constant.value()));
    } else if (node instanceof Var variable) {
      out.append(variable.name());
    } else if (node instanceof Node.Param param) {
      out.append('$').append(param.name());
    } else if (node instanceof Node.Type type) {
      out.append(Literals.className(type.type()));
    } else if (node instanceof Node.Stop) {
      out.append("stop");
    } else if (node instanceof Node.Marked marked) {
      write(marked.body(), LET);
    } else if (node instanceof Cast cast) {
      write(cast.operand(), ATOM);
      out.append(".as(<").append(cast.type()).append(">)");
    } else if (node instanceof Unary unary) {
      out.append(unary.operator().symbol());
      // Without brackets, a minus and a number would read as one literal.
      write(unary.operand(), isNumber(unary.operand()) ? ATOM + 1 : PREFIX);
    } else if (node instanceof Infix infix) {
      writeInfix(infix);
    } else if (node instanceof Path path) {
      writePath(path);
    } else if (node instanceof Choice choice) {
      for (Node.Case option : choice.cases()) {
        write(option.condition(), CHOICE + 1);
        out.append(" ? ");
        write(option.value(), CHOICE);
        out.append(" : ");
      }
      write(choice.otherwise(), CHOICE);
    } else if (node instanceof Pipe pipe) {
      writeAll("", pipe.steps(), " |> ", CHOICE, "");
    } else if (node instanceof Let let) {
      out.append(let.name()).append(" -> ");
      writeBody(let);
    } else if (node instanceof Step step && step.args().isEmpty()) {
      out.append(step.name()).append(names.contains(step.name()) ? "()" : "");
    } else if (node instanceof Step step) {
      writeArguments(step.name(), step.args());
    } else if (node instanceof Call call) {
      // The clock is one of the options, which are not printed.
      writeArguments(call.name(), call.name().equals("now") ? List.of() : call.args());
    } else if (node instanceof Node.Extension call) {
      writeArguments(call.name(), call.args());
    } else if (node instanceof Node.Spread spread) {
      out.append('*');
      write(spread.operand(), PREFIX);
    } else if (node instanceof Node.ListOf list) {
      writeAll("[", list.elements(), ", ", LET, "]");
    } else {
      writeMap((Node.MapOf) node);
    }
  }

  private void writeBody(Let let) {
    names.push(let.name());
    write(let.body(), LET);
    names.pop();
  }

  private void writeInfix(Infix infix) {
    Operator operator = infix.links().get(0).operator();
    write(infix.first(), operator.precedence() + (operator.chains() ? 0 : 1));
    int written = 0;
    for (Node.Link link : infix.links()) {
      out.append(' ').append(link.operator().symbol()).append(' ');
      write(link.operand(), operator == Operator.POW ? PREFIX : operator.precedence() + 1);
      passed(infix, ++written);
    }
  }

  private void writePath(Path path) {
    List<Selector> selectors = path.selectors();
    Node root = bare(path.root());
    // Brackets keep a call of a value apart from a call of a name.
    boolean endsInName =
        root instanceof Step
            || root instanceof Path
            || root instanceof Node.Stop
            || (root instanceof Var v && Trees.canName(v.name()));
    boolean bracket = isNumber(root) || (endsInName && isInvoke(selectors, 0));
    write(path.root(), bracket ? ATOM + 1 : ATOM);
    for (int i = 0; i < selectors.size(); i++) {
      writeSelector(selectors.get(i), isInvoke(selectors, i + 1));
      passed(path, i + 1);
    }
  }

  private void writeSelector(Selector selector, boolean invoked) {
    List<Node> args = selector.args();
    String safe = selector.nullSafe() ? "?." : "";
    String dot = selector.nullSafe() ? "?." : ".";
    switch (selector.kind()) {
      case GET -> writeArguments(dot + "get", args);
      case METHOD -> writeArguments(dot + selector.name(), args);
      case INVOKE -> writeArguments(safe, args);
      case AT -> {
        if (!invoked
            && bare(args.get(0)) instanceof Const key
            && key.value() instanceof String name
            && Trees.isName(name)) {
          out.append(dot).append(name);
        } else {
          writeAll(safe + "[", args, "", LET, "]");
        }
      }
      case SLICE -> {
        out.append(safe).append('[');
        for (int i = 0; i < (args.get(2).equals(NULL) ? 2 : 3); i++) {
          out.append(i > 0 ? ":" : "");
          if (!args.get(i).equals(NULL)) {
            write(args.get(i), CHOICE + 1);
          }
        }
        out.append(']');
      }
    }
  }

  private void writeMap(Node.MapOf map) {
    out.append('{');
    String separator = "";
    for (Node.Entry entry : map.entries()) {
      out.append(separator);
      // A bare name before the colon would read as a string.
      boolean plain =
          bare(entry.key()) instanceof Const key
              && (key.value() instanceof String || key.value() instanceof Integer);
      write(entry.key(), plain ? LET : ATOM + 1);
      out.append(": ");
      write(entry.value(), LET);
      separator = ", ";
    }
    out.append('}');
  }

  private void writeArguments(String name, List<Node> args) {
    writeAll(name + "(", args, ", ", LET, ")");
  }

  private void writeAll(String open, List<Node> nodes, String gap, int tightness, String close) {
    out.append(open);
    for (int i = 0; i < nodes.size(); i++) {
      out.append(i > 0 ? gap : "");
      write(nodes.get(i), tightness);
    }
    out.append(close);
  }

  @SuppressWarnings("ReferenceEquality") // Equal parts may stand in many places.
  private void passed(Node chain, int links) {
    if (chain == sought && links == soughtLinks) {
      end = out.length();
    }
  }

  private static boolean isInvoke(List<Selector> selectors, int index) {
    return index < selectors.size() && selectors.get(index).kind() == Selector.Kind.INVOKE;
  }

  private static boolean isNumber(Node node) {
    return bare(node) instanceof Const constant && constant.value() instanceof Number;
  }

  private static Node bare(Node node) {
    return node instanceof Node.Marked marked ? bare(marked.body()) : node;
  }

  private static int precedence(Node wrapped) {
    Node node = bare(wrapped);
    if (node instanceof Infix infix) {
      return infix.precedence();
    }
    if (node instanceof Const constant && constant.value() instanceof Number number) {
      return number.toString().startsWith("-") ? PREFIX : ATOM;
    }
    if (node instanceof Unary) {
      return PREFIX;
    }
    if (node instanceof Choice) {
      return CHOICE;
    }
    if (node instanceof Pipe) {
      return PIPE;
    }
    return node instanceof Let || Trees.naming(node) != null ? LET : ATOM;
  }
}
