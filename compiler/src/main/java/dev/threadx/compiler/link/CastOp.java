package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.number.Numbers.Kind;
import dev.threadx.compiler.value.operator.Casts;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code as(type)}, and the conversion of a result to an interface's return type. */
public final class CastOp extends Operation {
  private final Class<?> type;

  public CastOp(Class<?> type) {
    super("as", 0);
    this.type = type;
  }

  Class<?> type() {
    return type;
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    return Casts.to(type, args[0]);
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    Class<?> from = classes.get(0);
    if (Casts.box(type).isAssignableFrom(from) || (from == Void.class && !type.isPrimitive())) {
      return new Target(MethodHandles.identity(type.isPrimitive() ? type : Object.class));
    }
    Kind kind = Numbers.kindOfBox(from);
    Class<?> primitive = Casts.unbox(type);
    if (kind != null
        && (primitive == double.class || (primitive == long.class && kind.isWhole()))) {
      return new Target(MethodHandles.identity(primitive));
    }
    if (kind != null && type == int.class && kind.isWhole()) {
      return Target.of(Handles.method(Casts.class, "toInt", long.class));
    }
    return null;
  }
}
