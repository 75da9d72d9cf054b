package dev.threadx.compiler.link;

import dev.threadx.compiler.value.operator.Equality;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether the first operand is {@code ==} to any of the others: {@code in} with a list of
 * constants.
 */
public final class AmongOp extends Operation {
  public AmongOp() {
    super("among", 0);
  }

  @Override
  protected Object apply(@Nullable Object[] args) {
    for (int i = 1; i < args.length; i++) {
      if (Equality.equal(args[0], args[i])) {
        return true;
      }
    }
    return false;
  }

  @Override
  Metered.Work work(List<Class<?>> classes) {
    return Metered.ofLooking(classes);
  }
}
