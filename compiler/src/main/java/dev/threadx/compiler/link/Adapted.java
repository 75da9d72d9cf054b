package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Optionals;
import dev.threadx.compiler.value.adapt.View;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.spi.Adapter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Links operations on other people's row types. The adapter is a constant in the code, and what it
 * gives goes to an inline cache of its own.
 */
final class Adapted extends Operation {
  private static final Operation PLAIN = new Adapted();
  private static final MethodHandle VIEW = Handles.find(Adapter.class, "view", Object.class);
  private static final MethodHandle GET =
      Handles.find(Adapter.class, "get", Object.class, String.class);
  private static final MethodHandle ROW =
      Handles.find(View.class, "row").asType(MethodType.genericMethodType(1));
  private static final MethodHandle IS_NULL = Handles.find(Objects.class, "isNull", Object.class);

  /** The operation that is {@link Views#part}. */
  private Adapted() {
    super("view", 0);
  }

  static Target viewing(Operation operation, List<Class<?>> classes, int operand) {
    return new Target(
        MethodHandles.filterArguments(
            site(new Viewed(operation, operand), classes.size(), operation.result()),
            operand,
            view(classes.get(operand))));
  }

  /** A read of a constant key from a row, or from the view of one. */
  static Target reading(ReadOp read, Class<?> target) {
    if (!Views.isAdapted(target)) {
      return new Target(MethodHandles.filterArguments(site(read, 2, Object.class), 0, ROW));
    }
    MethodType type = MethodType.genericMethodType(2);
    MethodHandle slow =
        MethodHandles.filterArguments(site(new Viewed(read, 0), 2, Object.class), 0, view(target));
    MethodHandle found =
        MethodHandles.dropArguments(
            Views.givesRows(target)
                ? site(PLAIN, 1, Object.class)
                : MethodHandles.identity(Object.class),
            1,
            type.parameterList());
    MethodHandle choice =
        MethodHandles.guardWithTest(
            IS_NULL, MethodHandles.dropArguments(slow, 0, Object.class), found);
    return new Target(
        MethodHandles.foldArguments(choice, GET.bindTo(Views.adapter(target)).asType(type)));
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    return Views.part(args[0]);
  }

  @Override
  protected Target specialize(List<Class<?>> classes) {
    return new Target(
        Views.isViewedAsPart(classes.get(0))
            ? view(classes.get(0))
            : MethodHandles.identity(Object.class));
  }

  private static MethodHandle view(Class<?> adapted) {
    // The site behind it tells whether what an Optional holds is adapted in its turn.
    return Optionals.isOne(adapted)
        ? Handles.find(Optionals.class, "open", Object.class)
        : VIEW.bindTo(Views.adapter(adapted));
  }

  private static MethodHandle site(Operation operation, int count, Class<?> result) {
    MethodType type =
        MethodType.genericMethodType(count)
            .changeReturnType(result.isPrimitive() ? result : Object.class);
    return new InlineCache(type, new Probe(operation, Collections.nCopies(count, null), List.of()))
        .dynamicInvoker();
  }

  /** The operation, on an operand that has been viewed. It is not linked back to its row. */
  private static final class Viewed extends Operation {
    private final Operation operation;
    private final int operand;

    Viewed(Operation operation, int operand) {
      super(operation.label(), 0);
      this.operation = operation;
      this.operand = operand;
    }

    @Override
    protected @Nullable Object apply(@Nullable Object[] args) {
      return operation.call(args);
    }

    @Override
    protected @Nullable Target specialize(List<Class<?>> classes) {
      Class<?> viewed = classes.get(operand);
      return View.class.isAssignableFrom(viewed) || Views.isAdapted(viewed)
          ? null
          : operation.link(classes);
    }
  }
}
