package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Optionals;
import dev.threadx.compiler.value.adapt.Views;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives what an {@code Optional} holds, null for a library's stand-in for that, and anything else
 * as it is.
 */
public final class OpenOp extends Operation {
  public static final OpenOp INSTANCE = new OpenOp();

  private OpenOp() {
    super("open", 0);
  }

  @Override
  public boolean inspects(int operand) {
    return false;
  }

  @Override
  public boolean passesOn(Class<?> type) {
    return !Optionals.isOne(type) && !Views.isNull(type);
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    return Views.open(args[0]);
  }

  @Override
  protected Target specialize(List<Class<?>> classes) {
    return Target.of(Handles.method(Views.class, "open", Object.class));
  }
}
