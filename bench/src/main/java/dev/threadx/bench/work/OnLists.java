package dev.threadx.bench.work;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The shapes by hand, on lists. A fork sees one {@code qty} function, so the JIT inlines it. */
record OnLists<T>(List<T> xs, List<T> ys, List<T> few, ToIntFunction<T> qty) implements ByHand {
  @Override
  public Workload.Task stream(Shape shape) {
    return switch (shape) {
      case CARTESIAN -> () -> products().sum();
      case FLAT_MAP_TAKE -> () -> products().limit(Pipelines.TAKEN).sum();
      case DOT_PRODUCT ->
          () ->
              IntStream.range(0, xs.size())
                  .mapToLong(i -> (long) qty.applyAsInt(xs.get(i)) * qty.applyAsInt(ys.get(i)))
                  .sum();
      case LAZY ->
          Drain.of(() -> xs.stream().mapToInt(qty).filter(v -> v > 500).map(v -> v * 3).iterator());
      default -> () -> ByHand.stream(shape, xs.stream().mapToInt(qty));
    };
  }

  private LongStream products() {
    return xs.stream()
        .mapToLong(qty::applyAsInt)
        .flatMap(a -> few.stream().mapToLong(b -> a * qty.applyAsInt(b)));
  }

  @Override
  public long sum() {
    long sum = 0;
    for (T row : xs) {
      int v = qty.applyAsInt(row);
      sum += v;
    }
    return sum;
  }

  @Override
  public long squares() {
    long sum = 0;
    for (T row : xs) {
      int v = qty.applyAsInt(row);
      sum += (long) v * v;
    }
    return sum;
  }

  @Override
  public long evenSquares() {
    long sum = 0;
    for (T row : xs) {
      int v = qty.applyAsInt(row);
      if (v % 2 == 0) {
        sum += (long) v * v;
      }
    }
    return sum;
  }

  @Override
  public long sevenMaps() {
    long sum = 0;
    for (T row : xs) {
      int v = qty.applyAsInt(row);
      sum += ByHand.sevenMaps(v);
    }
    return sum;
  }

  @Override
  public long sevenFilters() {
    long sum = 0;
    for (T row : xs) {
      int v = qty.applyAsInt(row);
      if (ByHand.passesSeven(v)) {
        sum += v;
      }
    }
    return sum;
  }

  @Override
  public long cartesian() {
    long sum = 0;
    for (T row : xs) {
      int a = qty.applyAsInt(row);
      for (T other : few) {
        int b = qty.applyAsInt(other);
        sum += (long) a * b;
      }
    }
    return sum;
  }

  @Override
  public long flatMapTake() {
    long sum = 0;
    int left = Pipelines.TAKEN;
    for (T row : xs) {
      int a = qty.applyAsInt(row);
      for (T other : few) {
        int b = qty.applyAsInt(other);
        sum += (long) a * b;
        if (--left == 0) {
          return sum;
        }
      }
    }
    return sum;
  }

  @Override
  public List<Integer> toList() {
    List<Integer> list = new ArrayList<>();
    for (T row : xs) {
      int v = qty.applyAsInt(row);
      if (v > 500) {
        list.add(v * 3);
      }
    }
    return list;
  }

  @Override
  public long dotProduct() {
    long sum = 0;
    for (int i = 0; i < xs.size(); i++) {
      sum += (long) qty.applyAsInt(xs.get(i)) * qty.applyAsInt(ys.get(i));
    }
    return sum;
  }

  @Override
  public Iterator<Integer> lazy() {
    return new Tripled();
  }

  private final class Tripled implements Iterator<Integer> {
    private int index;
    private int found;

    @Override
    public boolean hasNext() {
      while (found <= 500 && index < xs.size()) {
        found = qty.applyAsInt(xs.get(index++));
      }
      return found > 500;
    }

    @Override
    public Integer next() {
      int value = found;
      found = 0;
      return value * 3;
    }
  }
}
