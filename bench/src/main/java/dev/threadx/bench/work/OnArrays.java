package dev.threadx.bench.work;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The shapes by hand, on {@code int[]}. */
final class OnArrays implements ByHand {
  private final int[] xs;
  private final int[] ys;
  private final int[] few;

  OnArrays(int size, int fewSize) {
    xs = new Random(1).ints(size, 0, 1000).toArray();
    ys = new Random(2).ints(size, 0, 1000).toArray();
    few = new Random(3).ints(fewSize, 0, 1000).toArray();
  }

  @Override
  public int[] xs() {
    return xs;
  }

  @Override
  public int[] ys() {
    return ys;
  }

  @Override
  public int[] few() {
    return few;
  }

  @Override
  public Workload.Task stream(Shape shape) {
    return switch (shape) {
      case CARTESIAN -> () -> products().sum();
      case FLAT_MAP_TAKE -> () -> products().limit(Pipelines.TAKEN).sum();
      case DOT_PRODUCT ->
          () -> IntStream.range(0, xs.length).mapToLong(i -> (long) xs[i] * ys[i]).sum();
      case LAZY ->
          Drain.of(() -> Arrays.stream(xs).filter(v -> v > 500).map(v -> v * 3).iterator());
      default -> () -> ByHand.stream(shape, Arrays.stream(xs));
    };
  }

  private LongStream products() {
    return Arrays.stream(xs).asLongStream().flatMap(a -> Arrays.stream(few).mapToLong(b -> a * b));
  }

  @Override
  public long sum() {
    long sum = 0;
    for (int v : xs) {
      sum += v;
    }
    return sum;
  }

  @Override
  public long squares() {
    long sum = 0;
    for (int v : xs) {
      sum += (long) v * v;
    }
    return sum;
  }

  @Override
  public long evenSquares() {
    long sum = 0;
    for (int v : xs) {
      if (v % 2 == 0) {
        sum += (long) v * v;
      }
    }
    return sum;
  }

  @Override
  public long sevenMaps() {
    long sum = 0;
    for (int v : xs) {
      sum += ByHand.sevenMaps(v);
    }
    return sum;
  }

  @Override
  public long sevenFilters() {
    long sum = 0;
    for (int v : xs) {
      if (ByHand.passesSeven(v)) {
        sum += v;
      }
    }
    return sum;
  }

  @Override
  public long cartesian() {
    long sum = 0;
    for (int a : xs) {
      for (int b : few) {
        sum += (long) a * b;
      }
    }
    return sum;
  }

  @Override
  public long flatMapTake() {
    long sum = 0;
    int left = Pipelines.TAKEN;
    for (int a : xs) {
      for (int b : few) {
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
    for (int v : xs) {
      if (v > 500) {
        list.add(v * 3);
      }
    }
    return list;
  }

  @Override
  public long dotProduct() {
    long sum = 0;
    for (int i = 0; i < xs.length; i++) {
      sum += (long) xs[i] * ys[i];
    }
    return sum;
  }

  @Override
  public Iterator<Integer> lazy() {
    return new Iterator<>() {
      private int index;

      @Override
      public boolean hasNext() {
        while (index < xs.length && xs[index] <= 500) {
          index++;
        }
        return index < xs.length;
      }

      @Override
      public Integer next() {
        return xs[index++] * 3;
      }
    };
  }
}
