package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.value.key.Table;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The state of {@code groupBy}: a {@link Total} for each key. */
public final class Groups extends Sink {
  private static final long serialVersionUID = 1;

  private final Table<Total> totals = new Table<>(true);

  private Groups() {}

  public static Groups start() {
    return new Groups();
  }

  public @Nullable Total find(@Nullable Object key) {
    return totals.get(key);
  }

  /** Opens the group of a new key, with a {@link Total} as the element. */
  @Override
  public void add(@Nullable Object element, @Nullable Object key) {
    Total first = (Total) Objects.requireNonNull(element);
    for (Total total = first; total != null; total = total.next()) {
      budget().cells(16);
    }
    totals.put(key, first);
  }

  /** {@code finish} gives a group's result from its total. */
  public static Object toMap(Object groups, Function<@Nullable Object, ?> finish) {
    return ((Groups) groups).totals.toMap(finish::apply);
  }

  @Override
  public Object result() {
    return totals.toMap(Total::finalValue);
  }

  @Override
  public void merge(Sink later) {
    for (Table.Row<Total> row : ((Groups) later).totals.rows()) {
      Total own = find(row.key());
      if (own == null) {
        add(row.value(), row.key());
      } else {
        own.merge(row.value());
      }
    }
  }
}
