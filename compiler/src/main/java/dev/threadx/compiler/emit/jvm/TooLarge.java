package dev.threadx.compiler.emit.jvm;

/** The code does not fit in a method, unless it is made compact. */
public final class TooLarge extends RuntimeException {
  private static final long serialVersionUID = 1;
}
