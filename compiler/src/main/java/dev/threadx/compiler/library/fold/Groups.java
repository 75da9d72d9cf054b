package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.KeyedSink;
import dev.threadx.compiler.library.contract.Sink;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The state of {@code groupBy}: a {@link Total} for each key. */
public final class Groups extends KeyedSink {
  private static final long serialVersionUID = 1;

  private @Nullable Total[] totals = new Total[8];

  private Groups() {
    super(true);
  }

  public static Groups start() {
    return new Groups();
  }

  /** Null until the group is opened. */
  public @Nullable Total total(int id) {
    return id < totals.length ? totals[id] : null;
  }

  public Total open(int id, Total first) {
    for (Total total = first; total != null; total = total.next()) {
      budget().cells(16);
    }
    if (id >= totals.length) {
      totals = Arrays.copyOf(totals, 2 * id);
    }
    totals[id] = first;
    return first;
  }

  /** {@code finish} gives a group's result from its total. */
  public Object mapped(Function<@Nullable Object, ?> finish) {
    return toMap(id -> finish.apply(totals[id]));
  }

  /** The entries of {@link #mapped}. */
  public Object mappedEntries(Function<@Nullable Object, ?> finish) {
    return toEntries(id -> finish.apply(totals[id]));
  }

  @Override
  public Object result() {
    return toMap(id -> Objects.requireNonNull(totals[id]).finalValue());
  }

  @Override
  public void merge(Sink later) {
    Groups other = (Groups) later;
    for (int id = 1; id <= other.keys().size(); id++) {
      Total theirs = Objects.requireNonNull(other.totals[id]);
      int own = adopt(other, id);
      Total ours = total(own);
      if (ours == null) {
        open(own, theirs);
      } else {
        ours.merge(theirs);
      }
    }
  }
}
