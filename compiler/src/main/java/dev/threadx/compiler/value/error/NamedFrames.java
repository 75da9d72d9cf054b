package dev.threadx.compiler.value.error;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Puts the name of an expression into a stack trace, which leaves generated classes out. */
public final class NamedFrames {
  /** The class that such a frame seems to be of. */
  public static final String OWNER = "threadx.Named";

  private NamedFrames() {}

  /** The name, without the characters that a method's cannot have. */
  public static String method(String name) {
    return name.replaceAll("[.;\\[/<>]", "_");
  }

  /** Call it where the exception was caught, by way of {@link Site}. */
  static Throwable add(Throwable thrown, String name) {
    StackTraceElement frame = new StackTraceElement(OWNER, method(name), null, -1);
    List<StackTraceElement> frames = new ArrayList<>(Arrays.asList(thrown.getStackTrace()));
    if (frames.stream()
        .noneMatch(
            known ->
                known.getClassName().equals(OWNER)
                    && known.getMethodName().equals(frame.getMethodName()))) {
      long below =
          Stream.of(new Throwable().getStackTrace())
              .dropWhile(own -> own.getClassName().startsWith(Site.class.getPackageName()))
              .count();
      frames.add((int) Math.max(frames.size() - below, Math.min(1, frames.size())), frame);
      thrown.setStackTrace(frames.toArray(StackTraceElement[]::new));
    }
    return thrown;
  }
}
