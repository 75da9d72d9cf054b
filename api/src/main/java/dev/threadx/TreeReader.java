package dev.threadx;

import dev.threadx.tree.DeclaredType;
import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Prefix;
import dev.threadx.tree.Restriction;
import dev.threadx.tree.Selector;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what {@link TreeWriter} wrote, and stops as soon as the tree is sure to pass a limit. */
@SuppressWarnings("BanSerializableRead")
final class TreeReader {
  private interface Part<T> {
    T read() throws IOException, ClassNotFoundException;
  }

  private final ObjectInputStream in;
  private final Extent limits;
  private int depth;
  private long nodes;

  private TreeReader(ObjectInputStream in, Extent limits) {
    this.in = in;
    this.limits = limits;
  }

  static Node read(ObjectInputStream in, Extent limits) throws IOException, ClassNotFoundException {
    return new TreeReader(in, limits).node();
  }

  private Node node() throws IOException, ClassNotFoundException {
    // Halved, since the marks on parsed text count for nothing. The exact check comes afterwards.
    limits.require(depth++ / 2, ++nodes / 2);
    int letter = in.readByte();
    Node node =
        switch (letter) {
          case 'c' -> constant(in.readObject());
          case 'v' -> new Node.Var(name());
          case '$' -> new Node.Param(name());
          case 't' -> new Node.Type(raw());
          case '.' -> new Node.Stop();
          case 'a' -> new Node.Cast(node(), type());
          case 'u' -> new Node.Unary(Prefix.valueOf(name()), node());
          case 'i' ->
              new Node.Infix(node(), list(() -> new Node.Link(Operator.valueOf(name()), node())));
          case 'p' -> new Node.Path(node(), list(this::selector));
          case '?' -> new Node.Choice(list(() -> new Node.Case(node(), node())), node());
          case '|' -> new Node.Pipe(list(this::node));
          case 'l' -> new Node.Let(name(), node());
          case 'n' -> new Node.Named(name(), node());
          case 's' -> new Node.Step(name(), list(this::node));
          case 'f' -> new Node.Call(name(), list(this::node));
          case 'e' -> new Node.Extension(name(), node(), list(this::node));
          case '*' -> new Node.Spread(node());
          case '[' -> new Node.ListOf(list(this::node));
          case '{' -> new Node.MapOf(list(() -> new Node.Entry(node(), node())));
          case '"' -> new Node.Parsed(node(), optional(this::restriction), optional(this::type));
          default -> throw new IllegalArgumentException("no kind of node has the code " + letter);
        };
    depth--;
    return node;
  }

  /** A string is interned, as a Java literal is, so that maps find the key by identity. */
  private static Node constant(@Nullable Object value) {
    return new Node.Const(value instanceof String text ? text.intern() : value);
  }

  private Selector selector() throws IOException, ClassNotFoundException {
    return new Selector(Selector.Kind.valueOf(name()), name(), list(this::node), in.readBoolean());
  }

  private Restriction restriction() throws IOException, ClassNotFoundException {
    return new Restriction(in.readLong(), in.readLong(), Set.copyOf(list(this::name)));
  }

  private DeclaredType type() throws IOException, ClassNotFoundException {
    limits.require(depth++ / 2, 0);
    DeclaredType type = new DeclaredType(raw(), list(this::type));
    depth--;
    return type;
  }

  private Class<?> raw() throws IOException, ClassNotFoundException {
    return (Class<?>) Objects.requireNonNull(in.readObject());
  }

  private String name() throws IOException, ClassNotFoundException {
    return (String) Objects.requireNonNull(in.readObject());
  }

  private <T> @Nullable T optional(Part<T> part) throws IOException, ClassNotFoundException {
    return list(part).stream().findFirst().orElse(null);
  }

  private <T> List<T> list(Part<T> part) throws IOException, ClassNotFoundException {
    List<T> items = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      items.add(part.read());
    }
    return items;
  }
}
