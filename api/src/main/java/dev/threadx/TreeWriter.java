package dev.threadx;

import dev.threadx.tree.DeclaredType;
import dev.threadx.tree.Node;
import dev.threadx.tree.Printer;
import dev.threadx.tree.Selector;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes a tree in format 1: each node as a letter and then its parts, and each list as its length
 * and then its items. It names no class of the tree, so those are free to change.
 */
final class TreeWriter {
  private static final int CONTEXT = 60;

  private interface Part<T> {
    void write(T item) throws IOException;
  }

  private final Node root;
  private final ObjectOutputStream out;

  private TreeWriter(Node root, ObjectOutputStream out) {
    this.root = root;
    this.out = out;
  }

  static void write(Node tree, ObjectOutputStream out) throws IOException {
    new TreeWriter(tree, out).node(tree);
  }

  private void node(Node node) throws IOException {
    if (node instanceof Node.Const constant) {
      constant(constant);
    } else if (node instanceof Node.Var variable) {
      start('v', variable.name());
    } else if (node instanceof Node.Param param) {
      start('$', param.name());
    } else if (node instanceof Node.Type type) {
      start('t', type.type());
    } else if (node instanceof Node.Stop) {
      start('.');
    } else if (node instanceof Node.Cast cast) {
      start('a');
      node(cast.operand());
      type(cast.type());
    } else if (node instanceof Node.Unary unary) {
      start('u', unary.operator().name());
      node(unary.operand());
    } else if (node instanceof Node.Infix infix) {
      start('i');
      node(infix.first());
      list(
          infix.links(),
          link -> {
            out.writeObject(link.operator().name());
            node(link.operand());
          });
    } else if (node instanceof Node.Path path) {
      start('p');
      node(path.root());
      list(path.selectors(), this::selector);
    } else if (node instanceof Node.Choice choice) {
      start('?');
      list(
          choice.cases(),
          option -> {
            node(option.condition());
            node(option.value());
          });
      node(choice.otherwise());
    } else if (node instanceof Node.Pipe pipe) {
      start('|');
      list(pipe.steps(), this::node);
    } else if (node instanceof Node.Let let) {
      start('l', let.name());
      node(let.body());
    } else if (node instanceof Node.Named named) {
      start('n', named.name());
      node(named.body());
    } else if (node instanceof Node.Step step) {
      start('s', step.name());
      list(step.args(), this::node);
    } else if (node instanceof Node.Call call) {
      start('f', call.name());
      list(call.args(), this::node);
    } else if (node instanceof Node.Extension call) {
      start('e', call.name());
      node(call.target());
      list(call.args(), this::node);
    } else if (node instanceof Node.Spread spread) {
      start('*');
      node(spread.operand());
    } else if (node instanceof Node.ListOf elements) {
      start('[');
      list(elements.elements(), this::node);
    } else if (node instanceof Node.MapOf map) {
      start('{');
      list(
          map.entries(),
          entry -> {
            node(entry.key());
            node(entry.value());
          });
    } else {
      parsed((Node.Parsed) node);
    }
  }

  private void parsed(Node.Parsed parsed) throws IOException {
    start('"');
    node(parsed.body());
    list(
        Stream.ofNullable(parsed.restriction()).toList(),
        restriction -> {
          out.writeLong(restriction.maxSteps());
          out.writeLong(restriction.maxBuilt());
          list(restriction.allowed().stream().sorted().toList(), out::writeObject);
        });
    list(Stream.ofNullable(parsed.input()).toList(), this::type);
  }

  private void selector(Selector selector) throws IOException {
    out.writeObject(selector.kind().name());
    out.writeObject(selector.name());
    list(selector.args(), this::node);
    out.writeBoolean(selector.nullSafe());
  }

  private void type(DeclaredType type) throws IOException {
    out.writeObject(type.raw());
    list(type.arguments(), this::type);
  }

  private void constant(Node.Const constant) throws IOException {
    try {
      start('c');
      out.writeObject(constant.value());
    } catch (NotSerializableException e) {
      Printer.Span span = Printer.locate(root, constant, 0);
      String around =
          span.text()
              .substring(
                  Math.max(0, span.start() - CONTEXT),
                  Math.min(span.text().length(), span.end() + CONTEXT));
      throw (IOException)
          new NotSerializableException(
                  "The constant "
                      + Printer.print(constant)
                      + " in "
                      + around
                      + " cannot be serialized, because of "
                      + e.getMessage()
                      + ". Make it Serializable, or leave a parameter in its place and bind that on arrival.")
              .initCause(e);
    }
  }

  private void start(char letter, Object... parts) throws IOException {
    out.writeByte(letter);
    for (Object part : parts) {
      out.writeObject(part);
    }
  }

  private <T> void list(List<T> items, Part<T> part) throws IOException {
    out.writeInt(items.size());
    for (T item : items) {
      part.write(item);
    }
  }
}
