package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.OnElements;
import dev.threadx.compiler.library.contract.OnElements.Gives;
import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.library.scalar.Strings;
import dev.threadx.compiler.library.sort.Sorter;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.operator.Text;
import dev.threadx.compiler.value.sequence.Pair;
import java.util.ArrayList;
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

  /** Its error comes at the second element of all, which no piece can tell. */
  @OnElements(gives = Gives.ELEMENT, merges = false)
  public static Kept single() {
    return new Kept(Kept.Form.SINGLE, 1);
  }

  @OnElements
  public static Kept transpose() {
    return new Kept(Kept.Form.TRANSPOSED, Long.MAX_VALUE);
  }

  @OnElements(gives = Gives.OF_KEYS)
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

  @OnElements(gives = Gives.OF_KEYS)
  public static Joiner joining() {
    return new Joiner("");
  }

  @OnElements(gives = Gives.OF_KEYS)
  public static Joiner joining(@Nullable Object separator) {
    return new Joiner(Strings.text(separator, 0));
  }

  @OnElements(gives = Gives.OF_KEYS)
  public static Stats stats() {
    return new Stats();
  }

  @OnElements(gives = Gives.NUMBER)
  public static Quantile median() {
    return new Quantile(50);
  }

  @OnElements(gives = Gives.NUMBER)
  public static Quantile percentile(@Nullable Object percent) {
    if (percent instanceof Number number
        && number.doubleValue() >= 0
        && number.doubleValue() <= 100) {
      return new Quantile(number.doubleValue());
    }
    throw Fault.operand(0, percent, "but a percentile is a number from 0 to 100");
  }

  @OnElements(gives = Gives.NUMBER)
  public static Deviation stddev() {
    return new Deviation();
  }

  @OnElements(gives = Gives.OF_KEYS, keyed = true, valued = true)
  public static Mapping toMap() {
    return new Mapping();
  }

  @OnElements(gives = Gives.OF_KEYS)
  public static Mapping.OfEntries fromEntries() {
    return new Mapping.OfEntries();
  }

  /** The elements whose key is true, and the others. */
  public static final class Halves extends Sink {
    private static final long serialVersionUID = 1;
    private final ArrayList<@Nullable Object> yes = new ArrayList<>();
    private final ArrayList<@Nullable Object> no = new ArrayList<>();

    Halves() {}

    public void add(@Nullable Object element, @Nullable Object key) {
      if (!(Views.plain(key) instanceof Boolean holds)) {
        throw Fault.operand(0, key, "but a condition must be true or false");
      }
      add(element, holds.booleanValue());
    }

    public void add(@Nullable Object element, boolean holds) {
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

    public void add(@Nullable Object unused, @Nullable Object element) {
      add(
          unused,
          element instanceof String plain ? plain : budget().within(() -> Text.of(element)));
    }

    public void add(@Nullable Object unused, String part) {
      budget().chars((long) part.length() + separator.length());
      if (started) {
        text.append(separator);
      }
      text.append(part);
      started = true;
    }

    @Override
    public Object result() {
      return text.toString();
    }

    @Override
    public void merge(Sink later) {
      if (((Joiner) later).started) {
        add(null, later.result());
      }
    }
  }
}
