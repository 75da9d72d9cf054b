package dev.threadx.compiler.link;

import dev.threadx.compiler.value.budget.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A call whose last argument is a list of the real ones, so that their number is found late. */
public final class SpreadOp extends Operation {
  private final IntFunction<Operation> byCount;

  /** {@code byCount} gives the operation for the number of elements in the list. */
  public SpreadOp(IntFunction<Operation> byCount) {
    super("spread", 0);
    this.byCount = byCount;
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    List<?> rest = (List<?>) Objects.requireNonNull(args[args.length - 1]);
    List<@Nullable Object> all = new ArrayList<>(Arrays.asList(args).subList(0, args.length - 1));
    all.addAll(rest);
    Operation operation = byCount.apply(rest.size());
    Budget budget = Budget.current();
    return budget.isLimited()
        ? Metered.call(operation, budget, all.toArray())
        : operation.call(all.toArray());
  }
}
