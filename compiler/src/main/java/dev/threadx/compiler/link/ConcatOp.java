package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.operator.Casts;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.StringConcatException;
import java.lang.invoke.StringConcatFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins its operands, which are strings and whole numbers, with no string in between. */
public final class ConcatOp extends Operation {
  /** Linking takes longer for each further operand. */
  public static final int MOST_PARTS = 12;

  public ConcatOp() {
    super("concat", 0);
  }

  @Override
  public boolean takesAnyWhole(int operand) {
    return true;
  }

  @Override
  protected Object apply(@Nullable Object[] args) {
    StringBuilder text = new StringBuilder();
    for (Object part : args) {
      text.append(part);
    }
    return text.toString();
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    MethodType type =
        MethodType.methodType(String.class, classes.stream().<Class<?>>map(Casts::unbox).toList());
    try {
      return new Target(
              StringConcatFactory.makeConcat(MethodHandles.lookup(), "concat", type).getTarget())
          .own();
    } catch (StringConcatException e) {
      return null;
    }
  }
}
