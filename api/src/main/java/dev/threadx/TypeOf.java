package dev.threadx;

import dev.threadx.tree.DeclaredType;
import java.lang.reflect.ParameterizedType;

/**
 * Names a generic type, which a class literal cannot: {@code new TypeOf<List<Order>>() {}}.
 *
 * @param <T> the type
 */
public abstract class TypeOf<T> {
  /** Throws unless the subclass gives the type argument. */
  protected TypeOf() {
    if (!(getClass().getGenericSuperclass() instanceof ParameterizedType)) {
      throw new IllegalArgumentException("TypeOf needs its type: new TypeOf<List<Order>>() {}");
    }
  }

  final DeclaredType declared() {
    return DeclaredType.of(getClass()).resolve(TypeOf.class.getTypeParameters()[0]);
  }
}
