package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.key.Membership;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code item in container}. Each place in an expression has one of its own. */
public final class InOp extends Operation {
  private final Membership membership;
  private final Class<?> elements;

  public InOp() {
    this(new Membership(), Object.class);
  }

  private InOp(Membership membership, Class<?> elements) {
    super("in", 2);
    this.membership = membership;
    this.elements = elements;
  }

  @Override
  public Operation holding(int operand, Class<?> declared) {
    return operand == 1 && declared != Object.class ? new InOp(membership, declared) : this;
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
    MethodHandle own = byEquals(classes);
    return new Target(
        own != null
            ? own
            : MethodHandles.insertArguments(linkPaid(classes).handle(), 2, Budget.NONE));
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
    MethodHandle own = byEquals(classes);
    if (own != null) {
      MethodHandle size =
          Handles.of(
                  Handles.method(
                      Map.class.isAssignableFrom(container) ? Map.class : Collection.class, "size"))
              .asType(MethodType.methodType(int.class, Object.class));
      MethodHandle isFree =
          MethodHandles.filterArguments(
              Handles.find(Membership.class, "isFree", Object.class, int.class), 1, size);
      return new Target(
          MethodHandles.guardWithTest(
              isFree,
              MethodHandles.dropArguments(own, 2, Budget.class),
              find(Object.class, Object.class, Budget.class)));
    }
    boolean known =
        Reach.isJdk(container)
            && (Collection.class.isAssignableFrom(container)
                || Map.class.isAssignableFrom(container));
    return new Target(
        known && (item == long.class || item == String.class || item == LocalDate.class)
            ? find(Class.class, item, Object.class, Budget.class).bindTo(container)
            : find(Object.class, Object.class, Budget.class));
  }

  /** The container's own method, if it is declared to hold only the item's class; or else null. */
  private @Nullable MethodHandle byEquals(List<Class<?>> classes) {
    if (classes.get(0) != elements || !Membership.findsByEquals(elements, classes.get(1))) {
      return null;
    }
    Method contains =
        Map.class.isAssignableFrom(classes.get(1))
            ? Handles.method(Map.class, "containsKey", Object.class)
            : Handles.method(Collection.class, "contains", Object.class);
    MethodType type = MethodType.methodType(boolean.class, Object.class, Object.class);
    return MethodHandles.permuteArguments(Handles.of(contains).asType(type), type, 1, 0);
  }

  private MethodHandle find(Class<?>... parameters) {
    return Handles.find(Membership.class, "in", parameters).bindTo(membership);
  }
}
