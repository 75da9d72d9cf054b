package dev.threadx.bench.work;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** The shapes as a programmer would write them for one kind of source. */
interface ByHand {
  Object xs();

  /** The other side of the dot product. */
  Object ys();

  /** The inner side of the cartesian product. */
  Object few();

  long sum();

  long squares();

  long evenSquares();

  long sevenMaps();

  long sevenFilters();

  long cartesian();

  long flatMapTake();

  long dotProduct();

  List<Integer> toList();

  /** An iterator written by hand. */
  Iterator<Integer> lazy();

  default Workload.Task loop(Shape shape) {
    return switch (shape) {
      case SUM -> this::sum;
      case SQUARES -> this::squares;
      case EVEN_SQUARES -> this::evenSquares;
      case SEVEN_MAPS -> this::sevenMaps;
      case SEVEN_FILTERS -> this::sevenFilters;
      case CARTESIAN -> this::cartesian;
      case FLAT_MAP_TAKE -> this::flatMapTake;
      case DOT_PRODUCT -> this::dotProduct;
      case TO_LIST -> this::toList;
      case LAZY -> Drain.of(this::lazy);
    };
  }

  Workload.Task stream(Shape shape);

  static boolean passesSeven(int v) {
    return v > 10 && v < 990 && v != 500 && (v & 7) != 0 && v != 123 && v >= 50 && v <= 900;
  }

  static int sevenMaps(int v) {
    return ((((v + 1) * 3 - 7) ^ 21) + 5) * 5 - 2;
  }

  static Object stream(Shape shape, IntStream numbers) {
    return switch (shape) {
      case SUM -> numbers.asLongStream().sum();
      case SQUARES -> numbers.mapToLong(v -> (long) v * v).sum();
      case EVEN_SQUARES -> numbers.filter(v -> v % 2 == 0).mapToLong(v -> (long) v * v).sum();
      case SEVEN_MAPS ->
          numbers
              .map(v -> v + 1)
              .map(v -> v * 3)
              .map(v -> v - 7)
              .map(v -> v ^ 21)
              .map(v -> v + 5)
              .map(v -> v * 5)
              .mapToLong(v -> v - 2L)
              .sum();
      case SEVEN_FILTERS ->
          numbers
              .filter(v -> v > 10)
              .filter(v -> v < 990)
              .filter(v -> v != 500)
              .filter(v -> (v & 7) != 0)
              .filter(v -> v != 123)
              .filter(v -> v >= 50)
              .filter(v -> v <= 900)
              .asLongStream()
              .sum();
      case TO_LIST -> numbers.filter(v -> v > 500).mapToObj(v -> v * 3).toList();
      case CARTESIAN, FLAT_MAP_TAKE, DOT_PRODUCT, LAZY ->
          throw new IllegalArgumentException(shape.title);
    };
  }
}
