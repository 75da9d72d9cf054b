package dev.threadx.compiler.link;

import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.insertArguments;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An operation of restricted text. Its last argument is the {@link Budget} that pays for it. */
public final class Metered extends Operation {
  /** What an operation needs of the budget, for arguments of given classes. */
  public enum Work {
    /** It takes constant time, and builds nothing large. */
    NONE,
    /** None, where each string or number is {@link Budget#SHORT}; and otherwise {@link #OPEN}. */
    SCAN,
    /** {@link Operation#charge} pays for all of it. */
    CHARGED,
    /** It also charges the current budget as it goes. */
    OPEN
  }

  private static final MethodHandle CHARGE =
      Handles.find(Operation.class, "charge", Budget.class, Object[].class);
  private static final MethodHandle WITHIN =
      Handles.find(Metered.class, "within", MethodHandle.class, Budget.class, Object[].class);

  private final Operation operation;

  public Metered(Operation operation) {
    super(operation.label(), 0);
    this.operation = operation;
  }

  /** May overwrite {@code args}. */
  public static @Nullable Object call(Operation operation, Budget budget, @Nullable Object[] args) {
    operation.view(args);
    Work work = operation.work(classesOf(args));
    if (work == Work.SCAN) {
      work = Stream.of(args).anyMatch(Digits::isLong) ? Work.OPEN : Work.NONE;
    }
    if (work != Work.NONE) {
      operation.charge(budget, args);
    }
    if (work != Work.OPEN) {
      return operation.apply(args);
    }
    Budget outer = budget.enter();
    try {
      return operation.apply(args);
    } catch (StackOverflowError e) {
      throw Budget.tooDeep();
    } finally {
      Budget.leave(outer);
    }
  }

  Operation operation() {
    return operation;
  }

  @Override
  public boolean inspects(int operand) {
    return operation.inspects(operand);
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    return call(
        operation,
        (Budget) Objects.requireNonNull(args[args.length - 1]),
        Arrays.copyOf(args, args.length - 1));
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> all) {
    List<Class<?>> classes = all.subList(0, all.size() - 1);
    if (operation.adaptedOperand(classes) >= 0) {
      return Adapted.viewing(this, all, operation.adaptedOperand(classes));
    }
    Target target = operation.link(classes);
    Work work = operation.work(classes);
    if (target == null || work == Work.NONE) {
      return target;
    }
    Target paying = operation.linkPaid(classes);
    if (paying != null) {
      return paying;
    }
    int count = classes.size();
    Class<?> result = target.handle().type().returnType();
    MethodType own =
        MethodType.genericMethodType(count)
            .changeReturnType(result == void.class ? Object.class : result);
    MethodHandle plain = InlineCache.adapt(operation, target, classes, own);
    MethodHandle free = dropArguments(plain, 0, Budget.class);
    // What is linked for short operands may not pay for long ones.
    MethodHandle open =
        work == Work.SCAN ? InlineCache.adapt(operation, null, classes, own) : plain;
    MethodHandle body =
        work == Work.CHARGED
            ? free
            : insertArguments(
                    WITHIN, 0, open.asType(own.generic()).asSpreader(Object[].class, count))
                .asCollector(Object[].class, count)
                .asType(free.type());
    MethodHandle paid =
        MethodHandles.foldArguments(
            body, CHARGE.bindTo(operation).asCollector(Object[].class, count));
    MethodHandle chosen = work == Work.SCAN ? free : paid;
    for (int i = 0; i < count && work == Work.SCAN; i++) {
      if (hasLength(classes.get(i)) && !operation.isShort(i)) {
        MethodHandle isLong =
            Handles.find(
                Digits.class,
                "isLong",
                classes.get(i) == BigDecimal.class ? BigDecimal.class : Object.class);
        MethodHandle test =
            dropArguments(
                isLong.asType(MethodType.methodType(boolean.class, Object.class)),
                0,
                free.type().parameterList().subList(0, i + 1));
        chosen = MethodHandles.guardWithTest(test, paid, chosen);
      }
    }
    int[] budgetFirst =
        IntStream.rangeClosed(0, count).map(i -> (i + count) % (count + 1)).toArray();
    return target.through(
        MethodHandles.permuteArguments(
            chosen, own.appendParameterTypes(Budget.class), budgetFirst));
  }

  static @Nullable Object within(MethodHandle spreading, Budget budget, @Nullable Object[] args)
      throws Throwable {
    Budget outer = budget.enter();
    try {
      return (Object) spreading.invokeExact(args);
    } catch (StackOverflowError e) {
      throw Budget.tooDeep();
    } finally {
      Budget.leave(outer);
    }
  }

  private static boolean hasLength(Class<?> type) {
    return type == String.class || type == BigDecimal.class || type == BigInteger.class;
  }

  /** Whether values of this class are small and have no parts. */
  public static boolean isAtomic(Class<?> type) {
    return !hasLength(type) && (Plain.isScalar(type) || Enum.class.isAssignableFrom(type));
  }

  /** The work of an operation that does no more to a string or a number than look at it. */
  static Work ofLooking(List<Class<?>> classes) {
    Work work = Work.NONE;
    for (Class<?> type : classes) {
      if (hasLength(type)) {
        work = Work.SCAN;
      } else if (!isAtomic(type)) {
        return Work.OPEN;
      }
    }
    return work;
  }
}
