package dev.threadx;

import dev.threadx.spi.Engine;
import dev.threadx.tree.Node;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What an expression or its function serializes as: the tree, with its restriction, and never code.
 * The name of this class is in stored streams, so it must stay.
 *
 * <p>Format 1 is the version; the {@link Form}'s name; the interface, or null; the limits on
 * nesting and nodes; the tree; and whether a tree for {@code xl} follows. {@link TreeWriter} has
 * the rest.
 */
final class SerialForm implements Serializable, Engine.Origin {
  private static final long serialVersionUID = 1;
  private static final int VERSION = 1;

  enum Form {
    EXPR,
    CONDITION,
    COMPILED,
    INTERPRETED,
    TYPED,
    TYPED_CONDITION
  }

  private transient Form form;
  private transient Expr<?> expr;
  private transient @Nullable Class<?> type;

  /** {@code type} is the interface of a function. */
  SerialForm(Form form, Expr<?> expr, @Nullable Class<?> type) {
    this.form = form;
    this.expr = expr;
    this.type = type;
  }

  @Override
  public Node tree() {
    return expr.tree();
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(VERSION);
    out.writeUTF(form.name());
    out.writeObject(type);
    out.writeInt(expr.extent().maxNesting());
    out.writeInt(expr.extent().maxNodes());
    TreeWriter.write(expr.tree(), out);
    boolean differs = !expr.threadedLast().equals(expr.tree());
    out.writeBoolean(differs);
    if (differs) {
      TreeWriter.write(expr.threadedLast(), out);
    }
  }

  @SuppressWarnings("BanSerializableRead")
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    int version = in.readInt();
    if (version != VERSION) {
      throw new InvalidObjectException(
          "The expression is in format " + version + ", and this release reads format " + VERSION);
    }
    try {
      form = Form.valueOf(in.readUTF());
      type = (Class<?>) in.readObject();
      Extent limits = Extent.limits(in.readInt(), in.readInt());
      Node tree = TreeReader.read(in, limits);
      Node threadedLast = in.readBoolean() ? TreeReader.read(in, limits) : tree;
      Extent extent = limits.of(tree).widest(limits.of(threadedLast));
      Recorded read = new Recorded(tree, threadedLast, extent);
      expr =
          form == Form.CONDITION || form == Form.TYPED_CONDITION
              ? new Condition(read)
              : new Expr<>(read);
    } catch (IllegalArgumentException
        | ClassCastException
        | IndexOutOfBoundsException
        | NullPointerException e) {
      throw (IOException)
          new InvalidObjectException("The stored expression is damaged: " + e.getMessage())
              .initCause(e);
    }
  }

  private Object readResolve() {
    return switch (form) {
      case TYPED -> new TypedExpr<>(expr);
      case TYPED_CONDITION -> new TypedCondition<>((Condition) expr);
      default -> type == null ? expr : revive(type);
    };
  }

  private <F> F revive(Class<F> face) {
    return form == Form.COMPILED && Engines.get().canCompile()
        ? expr.compile(face)
        : expr.interpret(face);
  }
}
