package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Optionals;
import dev.threadx.compiler.value.adapt.Verbatims;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.spi.Verbatim;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives what an {@code Optional} holds, null for a library's stand-in for that, and anything else
 * as it is.
 */
public final class OpenOp extends Operation {
  public static final OpenOp INSTANCE = new OpenOp(true);

  /** Before a method that an {@code Optional} has too. It opens only a {@link Verbatim}. */
  public static final OpenOp SPELLING = new OpenOp(false);

  private final boolean all;

  private OpenOp(boolean all) {
    super("open", 0);
    this.all = all;
  }

  @Override
  public boolean inspects(int operand) {
    return false;
  }

  @Override
  public boolean passesOn(Class<?> type) {
    return type != Verbatim.class && !(all && (Optionals.isOne(type) || Views.isNull(type)));
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    return all ? Views.open(args[0]) : Verbatims.open(args[0]);
  }

  @Override
  protected Target specialize(List<Class<?>> classes) {
    return Target.of(Handles.method(all ? Views.class : Verbatims.class, "open", Object.class));
  }
}
