package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.key.Membership;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code item in container}. Each place in an expression has one of its own. */
public final class InOp extends Operation {
  private final Membership membership = new Membership();

  public InOp() {
    super("in", 2);
  }

  public Membership membership() {
    return membership;
  }

  @Override
  protected Object apply(@Nullable Object[] args) {
    return membership.in(args[0], args[1], Budget.current());
  }

  @Override
  protected Target specialize(List<Class<?>> classes) {
    return new Target(MethodHandles.insertArguments(linkPaid(classes).handle(), 2, Budget.NONE));
  }

  @Override
  Target linkPaid(List<Class<?>> classes) {
    Class<?> item =
        classes.get(0) == Integer.class || classes.get(0) == Long.class
            ? long.class
            : classes.get(0);
    Class<?> container = classes.get(1);
    if (item == String.class && container == String.class) {
      return new Target(find(String.class, String.class, Budget.class));
    }
    boolean known =
        Reach.isJdk(container)
            && (Collection.class.isAssignableFrom(container)
                || Map.class.isAssignableFrom(container));
    return new Target(
        known && (item == long.class || item == String.class)
            ? find(Class.class, item, Object.class, Budget.class).bindTo(container)
            : find(Object.class, Object.class, Budget.class));
  }

  private MethodHandle find(Class<?>... parameters) {
    return Handles.find(Membership.class, "in", parameters).bindTo(membership);
  }
}
