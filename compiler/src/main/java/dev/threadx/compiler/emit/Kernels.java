package dev.threadx.compiler.emit;

import dev.threadx.compiler.plan.Term.Loop;
import java.util.List;

final class Kernels {
  static String write(
      Emitter emitter, Loop loop, Feed source, List<Feed> zipped, Accumulator total) {
    return "a plain loop";
  }
}
