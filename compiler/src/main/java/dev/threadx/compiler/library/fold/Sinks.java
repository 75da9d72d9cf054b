package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.OnElements;
import dev.threadx.compiler.library.contract.OnElements.Gives;
import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.library.scalar.Strings;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.key.Table;
import dev.threadx.compiler.value.operator.Ordering;
import dev.threadx.compiler.value.operator.Text;
import dev.threadx.compiler.value.sequence.Pair;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The folds that are routines. */
public final class Sinks {
  private Sinks() {}

  @OnElements(gives = Gives.ELEMENTS)
  public static Sorter sort() {
    return new Sorter(1);
  }

  @OnElements(gives = Gives.ELEMENTS, keyed = true)
  public static Sorter sortBy() {
    return new Sorter(1);
  }

  @OnElements(gives = Gives.ELEMENTS, keyed = true)
  public static Sorter sortByDesc() {
    return new Sorter(-1);
  }

  @OnElements(gives = Gives.ELEMENT, keyed = true)
  public static Best minBy() {
    return new Best(1);
  }

  @OnElements(gives = Gives.ELEMENT, keyed = true)
  public static Best maxBy() {
    return new Best(-1);
  }

  @OnElements(gives = Gives.ELEMENTS)
  public static Kept reverse() {
    return new Kept(Kept.Form.REVERSED, Long.MAX_VALUE);
  }

  @OnElements(gives = Gives.ELEMENTS)
  public static Kept takeLast(@Nullable Object count) {
    return new Kept(Kept.Form.LIST, Intrinsics.amount(count));
  }

  @OnElements(gives = Gives.ELEMENT)
  public static Kept last() {
    return new Kept(Kept.Form.ELEMENT, 1);
  }

  @OnElements(gives = Gives.ELEMENT)
  public static Kept single() {
    return new Kept(Kept.Form.SINGLE, 1);
  }

  @OnElements
  public static Kept transpose() {
    return new Kept(Kept.Form.TRANSPOSED, Long.MAX_VALUE);
  }

  @OnElements
  public static Counts toSet() {
    return new Counts(true);
  }

  @OnElements(gives = Gives.OF_KEYS, keyed = true)
  public static Counts countBy() {
    return new Counts(false);
  }

  @OnElements(keyed = true)
  public static Halves partition() {
    return new Halves();
  }

  @OnElements
  public static Joiner joining() {
    return new Joiner("");
  }

  @OnElements
  public static Joiner joining(@Nullable Object separator) {
    return new Joiner(Strings.text(separator, 0));
  }

  @OnElements
  public static Stats stats() {
    return new Stats();
  }

  /** The first element in the order of a sort. */
  public static final class Best extends Sink {
    private static final long serialVersionUID = 1;
    private final int sign;

    @SuppressWarnings("serial")
    private @Nullable Object best = Marker.ABSENT;

    @SuppressWarnings("serial")
    private @Nullable Object bestKey;

    Best(int sign) {
      this.sign = sign;
    }

    @Override
    public void add(@Nullable Object element, @Nullable Object key) {
      offer(element, Ordering.prepare(key, budget()));
    }

    private void offer(@Nullable Object element, @Nullable Object key) {
      budget().scan(key instanceof String text ? text.length() : 0);
      if (best == Marker.ABSENT || Ordering.compare(key, bestKey, sign) < 0) {
        best = element;
        bestKey = key;
      }
    }

    @Override
    public @Nullable Object result() {
      return best;
    }

    @Override
    public void merge(Sink later) {
      Best other = (Best) later;
      if (other.best != Marker.ABSENT) {
        offer(other.best, other.bestKey);
      }
    }
  }

  /** How often each key came; or only which did. */
  public static final class Counts extends Sink {
    private static final long serialVersionUID = 1;
    private final Table<long[]> counts = new Table<>(true);
    private final boolean keysOnly;

    Counts(boolean keysOnly) {
      this.keysOnly = keysOnly;
    }

    @Override
    public void add(@Nullable Object element, @Nullable Object key) {
      count(key, 1);
    }

    private void count(@Nullable Object key, long more) {
      long[] count = counts.get(key);
      if (count == null) {
        counts.put(key, new long[] {more});
      } else {
        count[0] += more;
      }
    }

    @Override
    public Object result() {
      Map<@Nullable Object, ?> map = counts.toMap(count -> count[0]);
      return keysOnly ? new LinkedHashSet<>(map.keySet()) : map;
    }

    @Override
    public void merge(Sink later) {
      ((Counts) later).counts.rows().forEach(row -> count(row.key(), row.value()[0]));
    }
  }

  /** The elements whose key is true, and the others. */
  public static final class Halves extends Sink {
    private static final long serialVersionUID = 1;
    private final ArrayList<@Nullable Object> yes = new ArrayList<>();
    private final ArrayList<@Nullable Object> no = new ArrayList<>();

    Halves() {}

    @Override
    public void add(@Nullable Object element, @Nullable Object key) {
      if (!(Views.plain(key) instanceof Boolean holds)) {
        throw Fault.operand(0, key, "but a condition must be true or false");
      }
      budget().keep(element);
      (holds ? yes : no).add(element);
    }

    @Override
    public Object result() {
      return Pair.of(yes, no);
    }

    @Override
    public void merge(Sink later) {
      yes.addAll(((Halves) later).yes);
      no.addAll(((Halves) later).no);
    }
  }

  /** The elements as one string. */
  public static final class Joiner extends Sink {
    private static final long serialVersionUID = 1;
    private final StringBuilder text = new StringBuilder();
    private final String separator;
    private boolean started;

    Joiner(String separator) {
      this.separator = separator;
    }

    @Override
    public void add(@Nullable Object element, @Nullable Object key) {
      String part =
          element instanceof String plain ? plain : budget().within(() -> Text.of(element));
      budget().chars((long) part.length() + separator.length());
      text.append(started ? separator : "").append(part);
      started = true;
    }

    @Override
    public Object result() {
      return text.toString();
    }

    @Override
    public void merge(Sink later) {
      if (((Joiner) later).started) {
        add(later.result(), null);
      }
    }
  }
}
