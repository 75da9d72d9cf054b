package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.number.Numbers.Kind;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.compiler.value.operator.Equality;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A comparison operator. */
public final class ComparisonOp extends Operation {
  private final Comparison operator;

  public ComparisonOp(Comparison operator) {
    super(operator.name().toLowerCase(Locale.ROOT), 2);
    this.operator = operator;
  }

  public Comparison operator() {
    return operator;
  }

  @Override
  public Class<?> result() {
    return boolean.class;
  }

  @Override
  public boolean isFoldable() {
    return true;
  }

  @Override
  protected Object apply(@Nullable Object[] args) {
    if (operator == Comparison.EQ && args[0] instanceof String a && args[1] instanceof String b) {
      return a.equals(b);
    }
    return operator.test(args[0], args[1]);
  }

  @Override
  protected Target specialize(List<Class<?>> classes) {
    Kind left = Numbers.kindOfBox(classes.get(0));
    Kind right = Numbers.kindOfBox(classes.get(1));
    if (left != null && right != null) {
      if (left.isWhole() && right.isWhole()) {
        return test(long.class, long.class);
      }
      // An int is exact as a double, and a long may not be.
      return test(
          left == Kind.LONG ? long.class : double.class,
          right == Kind.LONG ? long.class : double.class);
    }
    if (operator == Comparison.EQ && classes.contains(Void.class)) {
      return new Target(MethodHandles.constant(boolean.class, classes.get(0) == classes.get(1)));
    }
    if (operator == Comparison.EQ && Equality.isPlainEquals(classes.get(0), classes.get(1))) {
      Class<?> owner = classes.get(0) == String.class ? String.class : Object.class;
      return Target.of(Handles.method(owner, "equals", Object.class));
    }
    return test(Object.class, Object.class);
  }

  @Override
  Metered.Work work(List<Class<?>> classes) {
    return Metered.ofLooking(classes);
  }

  @Override
  void charge(Budget budget, @Nullable Object[] args) {
    if (operator == Comparison.EQ && args[0] instanceof String a && args[1] instanceof String b) {
      budget.scan(Math.min(a.length(), b.length()));
    }
  }

  private Target test(Class<?> left, Class<?> right) {
    return new Target(Handles.find(Comparison.class, "test", left, right).bindTo(operator));
  }
}
