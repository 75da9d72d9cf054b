package dev.threadx;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** An expression under a more exact Java type. As an operand, it stands for that expression. */
abstract sealed class Face implements Serializable permits TypedExpr, TypedCondition {
  private static final long serialVersionUID = 1;

  final transient Expr<?> expr;

  Face(Expr<?> expr) {
    this.expr = expr;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Face that && expr.equals(that.expr);
  }

  @Override
  public final int hashCode() {
    return expr.hashCode();
  }

  @Override
  public final String toString() {
    return expr.toString();
  }

  final Object writeReplace() {
    return new SerialForm(
        this instanceof TypedCondition<?> ? SerialForm.Form.TYPED_CONDITION : SerialForm.Form.TYPED,
        expr,
        null);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("An expression is read through its serial form");
  }
}
