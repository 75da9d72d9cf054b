package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Target;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives its first operand as it is. If that is of a class that may have code of its own, it first
 * runs its second, an alarm.
 */
public final class Watching extends Operation {
  private final Predicate<Class<?>> quiet;

  public Watching(Predicate<Class<?>> quiet) {
    super("watch", 0);
    this.quiet = quiet;
  }

  @Override
  public boolean inspects(int operand) {
    return operand == 0;
  }

  @Override
  public boolean passesOn(Class<?> type) {
    return quiet.test(type);
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    if (!passesOn(classOf(args[0]))) {
      ((Runnable) Objects.requireNonNull(args[1])).run();
    }
    return args[0];
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    return passesOn(classes.get(0)) ? new Target(MethodHandles.identity(Object.class)) : null;
  }
}
