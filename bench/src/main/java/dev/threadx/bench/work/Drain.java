package dev.threadx.bench.work;

import java.util.Iterator;
import java.util.function.Supplier;

/** What the caller does with a lazy result: it adds up the elements. */
final class Drain implements Workload.Task {
  private final Supplier<Iterator<?>> result;

  Drain(Supplier<Iterator<?>> result) {
    this.result = result;
  }

  static Workload.Task of(Supplier<Iterator<?>> result) {
    return Copies.of(Drain.class, result);
  }

  @Override
  public Object run() {
    long sum = 0;
    for (Iterator<?> elements = result.get(); elements.hasNext(); ) {
      sum += (Integer) elements.next();
    }
    return sum;
  }
}
