package dev.threadx.compiler.link;

import dev.threadx.compiler.library.flow.Async;
import dev.threadx.compiler.link.member.Target;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Gives the value of a {@code CompletionStage}, and anything else as it is. */
public final class Await extends Operation {
  public static final Await INSTANCE = new Await();

  private Await() {
    super("await", 0);
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    return Async.await(args[0]);
  }

  @Override
  public boolean passesOn(Class<?> type) {
    return !CompletionStage.class.isAssignableFrom(type);
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    return passesOn(classes.get(0)) ? new Target(MethodHandles.identity(Object.class)) : null;
  }
}
