package dev.threadx.tour;

import static dev.threadx.Threadx.call;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;

import java.util.Locale;
import java.util.function.Function;

/** A pipeline as a value. Method references, expressions and lambdas are all steps. */
final class CleanUp {
  static final Function<Object, String> SLUG =
      pipe(
              String::strip,
              x.call("toLowerCase", Locale.ROOT),
              call(String::replaceAll, "[^a-z0-9]+", "-"),
              slug -> "/" + slug)
          .compile();

  private CleanUp() {}
}
