package dev.threadx.compiler.value.adapt;

/** Lets whatever user code threw pass through, as it does from compiled code. */
public final class Unchecked {
  private Unchecked() {}

  /** Never returns. The result is for writing {@code throw rethrow(e)}. */
  @SuppressWarnings("unchecked")
  public static <T extends Throwable> RuntimeException rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
