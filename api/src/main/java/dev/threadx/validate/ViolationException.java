package dev.threadx.validate;

import java.util.List;
import java.util.stream.Collectors;

/** A value that a {@link Contract} does not accept. */
public final class ViolationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Violation[] violations;
  private final boolean ofResult;

  ViolationException(String method, List<Violation> violations, boolean ofResult) {
    super(
        method
            + ": "
            + violations.stream().map(Violation::toString).collect(Collectors.joining("; ")));
    this.violations = violations.toArray(Violation[]::new);
    this.ofResult = ofResult;
  }

  /**
   * All that is wrong. Each path starts with {@code args[0]} or its like, or with {@code result}.
   */
  public List<Violation> violations() {
    return List.of(violations);
  }

  /** Whether the method has run, and its result is at fault. Otherwise it was not called. */
  public boolean isOfResult() {
    return ofResult;
  }
}
